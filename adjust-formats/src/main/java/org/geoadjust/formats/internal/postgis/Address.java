package org.geoadjust.formats.internal.postgis;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;
import org.jspecify.annotations.Nullable;

/**
 * A {@code postgresql://user@host:port/db?parameters#fragment}, completed as psql completes it.
 *
 * @param shown for messages: as it was given, but without a password
 * @param fragment the schema, or the schema and table
 */
public record Address(String shown, Keywords keywords, String fragment) {
    private static final Pattern FORM = Pattern.compile(
            "(?is)postgres(?:ql)?://(?:([^:@/?#]*)(?::(.*))?@)?([^/?#@]*)(?:/([^?#]*))?(?:\\?([^#]*))?(?:#(.*))?");
    private static final Pattern HOST = Pattern.compile("(?i)(?:\\[([\\da-f:.]+)]|([\\w.%-]*))(?::(\\d{1,5}))?");

    public static boolean isOne(String text) {
        return text.regionMatches(true, 0, "postgresql://", 0, 13) || text.regionMatches(true, 0, "postgres://", 0, 11);
    }

    /** Any address or connection string, without what may be a password. */
    public static String hidePassword(String text) {
        return text.replaceAll("(?is)(password\\s*=\\s*)('[^']*'|[^&]*(?=#[^#&]*$)|[^&]*)", "$1***")
                .replaceFirst("(?s)(://[^:/]*):.*@", "$1@");
    }

    static Address parse(String text, Map<String, String> environment) {
        String shown = hidePassword(text);
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw malformed(shown);
        }
        List<String> hosts = new ArrayList<>();
        List<String> ports = new ArrayList<>();
        for (String server : parts.group(3).split(",", -1)) {
            Matcher host = HOST.matcher(server);
            if (!host.matches()) {
                throw malformed(shown);
            }
            hosts.add(decoded(host.group(1)) + decoded(host.group(2)));
            ports.add(decoded(host.group(3)));
        }
        Map<String, String> given = new HashMap<>(Map.of(
                "user", decoded(parts.group(1)),
                "password", decoded(parts.group(2)),
                "host", String.join(",", hosts),
                "port", String.join(",", ports),
                "dbname", decoded(parts.group(4))));
        given.values().removeIf(String::isEmpty);
        for (String parameter :
                parts.group(5) == null ? new String[0] : parts.group(5).split("&", 0)) {
            // libpq takes this spelling from JDBC.
            String[] pair = (parameter.equals("ssl=true") ? "sslmode=require" : parameter).split("=", 2);
            if (pair.length < 2) {
                throw malformed(shown);
            }
            Keywords.requireKnown(pair[0], shown);
            given.put(pair[0], decoded(pair[1]));
        }
        return new Address(shown, new Keywords(given, environment), decoded(parts.group(6)));
    }

    private static GeoAdjustException malformed(String shown) {
        return Faults.of(shown + " is not of the form postgresql://user@host:port/db?keyword=value#schema.table.");
    }

    /** A failure in the server's own words, which hold no password. */
    GeoAdjustException fault(String what, SQLException cause, String consequence) {
        String reason = String.valueOf(cause.getMessage()).strip().replaceAll("\\s*\n\\s*", " ");
        boolean login = String.valueOf(cause.getSQLState()).startsWith("28") || reason.contains("password");
        login &= !reason.contains("certificate") && !reason.contains("encryption");
        return Faults.of(shown + " " + what + ": " + reason + (reason.endsWith(".") ? "" : ".")
                + (login ? " Give the password in PGPASSWORD or in .pgpass." : consequence));
    }

    @Override
    public String toString() {
        return shown;
    }

    private static String decoded(@Nullable String text) {
        if (text == null) {
            return "";
        }
        String escaped = text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
        return URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    }
}
