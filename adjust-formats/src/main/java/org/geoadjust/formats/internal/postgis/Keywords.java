package org.geoadjust.formats.internal.postgis;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.formats.internal.io.Faults;

/**
 * The connection settings under libpq's names. Each comes from the address, else from the service, else from the
 * environment, as in psql. One that we cannot honour is refused by name, since it might choose or protect the server.
 */
final class Keywords {
    /**
     * @param variable its environment variable, or empty
     * @param honoured a pattern of the values that we can follow
     */
    private record Keyword(String name, String variable, String honoured) {}

    private static final String ANY = "(?s).*";
    private static final String NONE = "";
    private static final List<Keyword> ALL = List.of(
            new Keyword("service", "PGSERVICE", ANY),
            new Keyword("host", "PGHOST", ANY),
            new Keyword("hostaddr", "PGHOSTADDR", "[\\p{XDigit}:.,]*"),
            new Keyword("port", "PGPORT", "[\\d,]*"),
            new Keyword("dbname", "PGDATABASE", ANY),
            new Keyword("user", "PGUSER", ANY),
            new Keyword("password", "PGPASSWORD", ANY),
            new Keyword("passfile", "PGPASSFILE", ANY),
            new Keyword("options", "PGOPTIONS", ANY),
            new Keyword("application_name", "PGAPPNAME", ANY),
            new Keyword("fallback_application_name", "", ANY),
            new Keyword("connect_timeout", "PGCONNECT_TIMEOUT", "\\d{1,6}"),
            new Keyword("target_session_attrs", "PGTARGETSESSIONATTRS", "any|read-write|read-only|primary|standby"),
            new Keyword("load_balance_hosts", "PGLOADBALANCEHOSTS", "disable"),
            new Keyword("channel_binding", "PGCHANNELBINDING", "disable|prefer|require"),
            new Keyword("require_auth", "PGREQUIREAUTH", "(!?(password|md5|gss|sspi|scram-sha-256|none),?)+"),
            new Keyword("requirepeer", "PGREQUIREPEER", NONE),
            new Keyword("sslmode", "PGSSLMODE", "disable|allow|prefer|require|verify-ca|verify-full"),
            new Keyword("requiressl", "PGREQUIRESSL", "0|1"),
            new Keyword("sslnegotiation", "PGSSLNEGOTIATION", "postgres"),
            new Keyword("sslrootcert", "PGSSLROOTCERT", ANY),
            new Keyword("sslcert", "PGSSLCERT", ANY),
            new Keyword("sslkey", "PGSSLKEY", ANY),
            new Keyword("sslpassword", "", ANY),
            new Keyword("sslcertmode", "PGSSLCERTMODE", "disable|allow"),
            new Keyword("sslcrl", "PGSSLCRL", ANY),
            new Keyword("sslcrldir", "PGSSLCRLDIR", ANY),
            new Keyword("sslsni", "PGSSLSNI", "1"),
            new Keyword("sslcompression", "PGSSLCOMPRESSION", "0"),
            new Keyword("ssl_min_protocol_version", "PGSSLMINPROTOCOLVERSION", "TLSv1(\\.[12])?"),
            new Keyword("ssl_max_protocol_version", "PGSSLMAXPROTOCOLVERSION", "TLSv1\\.3"),
            new Keyword("gssencmode", "PGGSSENCMODE", "disable|prefer"),
            new Keyword("gssdelegation", "PGGSSDELEGATION", "0"),
            new Keyword("krbsrvname", "PGKRBSRVNAME", ANY),
            new Keyword("gsslib", "PGGSSLIB", NONE),
            new Keyword("keepalives", "", "0|1"),
            // These change neither which rows are read nor how they are protected.
            new Keyword("client_encoding", "", ANY),
            new Keyword("keepalives_idle", "", ANY),
            new Keyword("keepalives_interval", "", ANY),
            new Keyword("keepalives_count", "", ANY),
            new Keyword("tcp_user_timeout", "", ANY));

    private final Map<String, String> values;
    private final Map<String, String> environment;

    /** @param given what the address says */
    Keywords(Map<String, String> given, Map<String, String> environment) {
        this.environment = environment;
        values = new HashMap<>(given);
        String service = given.getOrDefault("service", environment.getOrDefault("PGSERVICE", ""));
        if (!service.isEmpty()) {
            ServiceFile.find(service, environment).forEach(values::putIfAbsent);
        }
        if (values.containsKey("requiressl")) {
            values.putIfAbsent("sslmode", values.get("requiressl").equals("1") ? "require" : "prefer");
        }
        for (Keyword keyword : ALL) {
            boolean stated = values.containsKey(keyword.name());
            values.putIfAbsent(keyword.name(), environment.getOrDefault(keyword.variable(), ""));
            String value = get(keyword.name(), "");
            if (!value.isEmpty() && !value.matches(keyword.honoured())) {
                throw unsupported(keyword.name() + "=" + value + (stated ? "" : " (from " + keyword.variable() + ")"));
            }
        }
    }

    static void requireKnown(String name, String place) {
        if (ALL.stream().noneMatch(keyword -> keyword.name().equals(name))) {
            throw Faults.of(place + " has the setting " + name + ", which GeoAdjust cannot honour. Take it out.");
        }
    }

    static GeoAdjustException unsupported(String setting) {
        return Faults.of("GeoAdjust cannot honour the PostgreSQL setting " + setting
                + ", so it does not connect. Change it or take it out.");
    }

    /** One of libpq's files, under the home folder or, on Windows, under the application data. */
    static Path userFile(Map<String, String> environment, String unix, String windows) {
        String data = environment.get("APPDATA");
        return data == null
                ? Path.of(environment.getOrDefault("HOME", System.getProperty("user.home")), unix)
                : Path.of(data, "postgresql", windows);
    }

    /** An empty value counts as none. */
    String get(String name, String fallback) {
        String value = values.getOrDefault(name, "");
        return value.isEmpty() ? fallback : value;
    }

    /** The file that a setting names, or else the usual one. */
    Path file(String name, String unix, String windows) {
        return get(name, "").isEmpty() ? userFile(environment, unix, windows) : Path.of(get(name, ""));
    }

    String user() {
        return get("user", System.getProperty("user.name"));
    }

    String database() {
        return get("dbname", user());
    }
}
