package org.geoadjust.formats.internal.postgis;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.geoadjust.formats.internal.io.Faults;

/** Finds a password as psql does. The driver's own search ignores HOME, and logs what it cannot parse. */
final class PasswordFile {
    private PasswordFile() {}

    /** Empty where there is none. */
    static String find(Keywords keywords, Endpoint endpoint) {
        List<String> key =
                List.of(endpoint.name(), Integer.toString(endpoint.port()), keywords.database(), keywords.user());
        Path file = keywords.file("passfile", ".pgpass", "pgpass.conf");
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
                    .lines()
                    .map(PasswordFile::fields)
                    .filter(fields -> fields.size() > key.size() && matches(fields, key))
                    .map(fields -> fields.get(key.size()))
                    .findFirst()
                    .orElse("");
        } catch (IOException e) {
            throw Faults.reading(file.toString(), e);
        }
    }

    private static boolean matches(List<String> fields, List<String> key) {
        return IntStream.range(0, key.size())
                .allMatch(i -> fields.get(i).equals("*") || fields.get(i).equals(key.get(i)));
    }

    private static List<String> fields(String line) {
        List<String> fields = new ArrayList<>();
        StringBuilder field = new StringBuilder();
        for (int i = 0; i < line.length(); i++) {
            if (line.charAt(i) == ':') {
                fields.add(field.toString());
                field.setLength(0);
            } else {
                field.append(line.charAt(line.charAt(i) == '\\' && i + 1 < line.length() ? ++i : i));
            }
        }
        fields.add(field.toString());
        return fields;
    }
}
