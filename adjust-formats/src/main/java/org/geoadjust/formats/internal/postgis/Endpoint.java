package org.geoadjust.formats.internal.postgis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Faults;

/**
 * One way to a server.
 *
 * @param name the host as the password file and a certificate know it
 * @param host where to connect: a name, a numeric address, or the folder of a socket
 */
record Endpoint(String name, String host, int port) {
    private static final String LOCAL = "localhost";

    /** Where packages and builds from source put the server's socket. */
    private static final List<String> SOCKET_FOLDERS = List.of("/var/run/postgresql", "/tmp");

    /** In the order in which they are tried. Without a host that is the usual socket, if there is one, and then TCP. */
    static List<Endpoint> of(Keywords keywords) {
        String[] names = keywords.get("host", "").split(",", -1);
        String[] numbers = keywords.get("hostaddr", "").split(",", -1);
        String[] ports = keywords.get("port", "").split(",", -1);
        int count = Math.max(names.length, numbers.length);
        List<Endpoint> all = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            String name = nth(names, i, count, "host");
            String number = nth(numbers, i, count, "hostaddr");
            int port = port(ports.length == 1 ? ports[0] : nth(ports, i, count, "port"));
            String host = number.isEmpty() ? name : number;
            if (host.isEmpty()) {
                SOCKET_FOLDERS.stream()
                        .map(folder -> new Endpoint(LOCAL, folder, port))
                        .filter(usual -> Files.exists(usual.socket()))
                        .findFirst()
                        .ifPresent(all::add);
                all.add(new Endpoint(LOCAL, LOCAL, port));
            } else if (host.startsWith("/") || host.matches("[\\w.:-]+")) {
                all.add(new Endpoint(
                        name.isEmpty() ? host : SOCKET_FOLDERS.get(0).equals(name) ? LOCAL : name, host, port));
            } else {
                throw Keywords.unsupported("host=" + host);
            }
        }
        return all;
    }

    boolean isSocket() {
        return host.startsWith("/");
    }

    Path socket() {
        return Path.of(host, ".s.PGSQL." + port);
    }

    private static String nth(String[] values, int index, int count, String keyword) {
        if (values.length == 1 && values[0].isEmpty()) {
            return "";
        }
        if (values.length != count) {
            throw Faults.of("The PostgreSQL setting " + keyword + " has " + Words.count(values.length, "value")
                    + " for " + Words.count(count, "host") + ".");
        }
        return values[index];
    }

    private static int port(String text) {
        if (text.length() > 5 || (!text.isEmpty() && Integer.parseInt(text) > 0xFFFF)) {
            throw Faults.of(text + " is not a port.");
        }
        return text.isEmpty() ? 5432 : Integer.parseInt(text);
    }
}
