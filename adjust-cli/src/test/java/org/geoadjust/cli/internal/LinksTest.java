package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;

/** Follows the links within the manual. Those that leave the project are not fetched. */
class LinksTest {
    private static final Path ROOT = Tools.root().toAbsolutePath().normalize();
    private static final Pattern FENCED = Pattern.compile("(?ms)^```.*?^```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    /** The anchor is empty in a link to a whole file. */
    private record Link(Path page, Path file, String anchor) {}

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Link> broken = new ArrayList<>();
        for (Link link : links(pages())) {
            if (Files.notExists(link.file())
                    || (!link.anchor().isEmpty() && !anchors(link.file()).contains(link.anchor()))) {
                broken.add(link);
            }
        }
        assertEquals(List.of(), broken);
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        Path readme = ROOT.resolve("README.md");
        List<Path> unlisted = new ArrayList<>(pages());
        unlisted.remove(readme);
        links(List.of(readme)).forEach(link -> unlisted.remove(link.file()));
        assertEquals(List.of(), unlisted);
    }

    @Test
    void everyImageIsShown() throws IOException {
        List<Path> unused = new ArrayList<>(filesIn("docs/images"));
        links(pages()).forEach(link -> unused.remove(link.file()));
        assertEquals(List.of(), unused);
    }

    private static List<Path> pages() throws IOException {
        return Stream.concat(
                        Stream.of("README.md", "CONTRIBUTING.md", "examples/README.md")
                                .map(ROOT::resolve),
                        filesIn("docs").stream().filter(file -> file.toString().endsWith(".md")))
                .toList();
    }

    private static List<Path> filesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
            return files.sorted().toList();
        }
    }

    private static List<Link> links(List<Path> pages) throws IOException {
        List<Link> links = new ArrayList<>();
        for (Path page : pages) {
            LINK.matcher(prose(page)).results().forEach(found -> {
                Path file = found.group(1).isEmpty()
                        ? page
                        : page.resolveSibling(found.group(1)).normalize();
                links.add(new Link(page, file, found.group(2)));
            });
        }
        return links;
    }

    /** GitHub makes an anchor of a heading in lower case, without punctuation, and with hyphens for spaces. */
    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(prose(page))
                .results()
                .map(found -> found.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return FENCED.matcher(Files.readString(page)).replaceAll("");
    }
}
