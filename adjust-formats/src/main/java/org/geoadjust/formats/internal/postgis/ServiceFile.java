package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.formats.internal.io.Faults;
import org.jspecify.annotations.Nullable;

/** Reads a service from {@code pg_service.conf}, where libpq looks for it: in the user's file, then in the system's. */
final class ServiceFile {
    /** libpq has its folder compiled in. These are the ones of Debian, Red Hat and a build from source. */
    private static final List<String> SYSTEM_FOLDERS =
            List.of("/etc/postgresql-common", "/etc/sysconfig/pgsql", "/etc", "/usr/local/pgsql/etc");

    private ServiceFile() {}

    /** @throws GeoAdjustException if no file defines the service, or its definition cannot be read */
    static Map<String, String> find(String service, Map<String, String> environment) {
        String named = environment.getOrDefault("PGSERVICEFILE", "");
        List<Path> files = new ArrayList<>();
        files.add(
                named.isEmpty()
                        ? Keywords.userFile(environment, ".pg_service.conf", ".pg_service.conf")
                        : Path.of(named));
        if (!named.isEmpty() && !Files.exists(files.get(0))) {
            throw Faults.of("PGSERVICEFILE names " + named + ", and there is no such file.");
        }
        String system = environment.getOrDefault("PGSYSCONFDIR", "");
        for (String folder : system.isEmpty() ? SYSTEM_FOLDERS : List.of(system)) {
            files.add(Path.of(folder, "pg_service.conf"));
        }
        for (Path file : files) {
            Map<String, String> found = Files.isRegularFile(file) ? section(file, service) : null;
            if (found != null) {
                return found;
            }
        }
        throw Faults.of("The PostgreSQL service '" + service + "' is defined neither in " + files.get(0)
                + " nor in the system's pg_service.conf. Name its file in PGSERVICEFILE.");
    }

    private static @Nullable Map<String, String> section(Path file, String service) {
        List<String> lines;
        try {
            lines = new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .lines()
                    .map(String::strip)
                    .toList();
        } catch (IOException e) {
            throw Faults.reading(file.toString(), e);
        }
        Map<String, String> values = null;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.startsWith("[") && values != null) {
                break;
            } else if (line.startsWith("[" + service + "]")) {
                values = new HashMap<>();
            } else if (values != null && !line.isEmpty() && !line.startsWith("#")) {
                String place = file + ", line " + (i + 1);
                String[] pair = line.split("=", 2);
                if (pair.length < 2 || !pair[0].matches("\\w+") || pair[0].equals("service")) {
                    throw Faults.of(
                            place
                                    + " is not keyword=value without spaces. A service cannot name another, or an LDAP server.");
                }
                Keywords.requireKnown(pair[0], place);
                values.putIfAbsent(pair[0], pair[1]);
            }
        }
        return values;
    }
}
