package org.geoadjust.sld.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.InputSource;

class StylesTest {
    private static final int SIZE = 120;
    private static final int VERMILION = 0xD55E00;

    /** The cells after the status, of a row that is no side shot and needs no emphasis. */
    private static final String SOUND = ",0,0,0,0";

    private static final Map<String, Integer> COLOURS = Map.ofEntries(
            Map.entry("ok", 0x0072B2),
            Map.entry("likely", 0x0072B2),
            Map.entry("weak", 0x56B4E9),
            Map.entry("uncertain", 0x56B4E9),
            Map.entry("no_check", 0xCC79A7),
            Map.entry("outlier", 0xD55E00),
            Map.entry("suspect", 0xD55E00),
            Map.entry("unlikely", 0xD55E00),
            Map.entry("fail", 0xD55E00),
            Map.entry("fixed", 0),
            Map.entry("stable", 0),
            Map.entry("unmoved", 0x0072B2),
            Map.entry("moved", 0xD55E00),
            Map.entry("missing", 0x888888),
            Map.entry("unused", 0x888888),
            Map.entry("undetermined", 0x888888),
            Map.entry("wide", 0),
            Map.entry("all", 0x009E73));

    private static final Map<String, Integer> PARCEL_COLOURS = Map.of(
            "pass",
            0x3C6E8F,
            "no_check",
            0x666666,
            "doubt",
            0x8A6100,
            "fail",
            0xD55E00,
            "invalid",
            0x222222,
            "carried",
            0x555555);

    /** The XLink attributes that the schemas use, so that nothing is fetched. */
    private static final String XLINK =
            """
            <schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/1999/xlink">
              <attributeGroup name="simpleAttrs"><anyAttribute processContents="skip"/></attributeGroup>
            </schema>""";

    @TempDir
    Path folder;

    static Stream<String> layers() throws IOException {
        try (Stream<Path> files = Files.list(Tools.root().resolve("sld/styles"))) {
            return files.map(file -> file.getFileName().toString().replace(".sld", "")).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("layers")
    void isValidSldWithATitleOnEveryRule(String layer) throws Exception {
        DOMImplementationLS inputs = (DOMImplementationLS)
                DocumentBuilderFactory.newInstance().newDocumentBuilder().getDOMImplementation();
        SchemaFactory factory = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "jar,file");
        factory.setFeature("http://apache.org/xml/features/validation/schema-full-checking", false);
        factory.setResourceResolver((type, namespace, publicId, location, base) -> {
            LSInput input = inputs.createLSInput();
            if (location.contains("xlink")) {
                input.setStringData(XLINK);
            } else if (location.startsWith("http://schemas.opengis.net")) {
                input.setSystemId(getClass()
                        .getResource(location.replace("http://schemas.opengis.net", "/ogc"))
                        .toString());
            } else {
                return null;
            }
            return input;
        });
        Schema schema = factory.newSchema(getClass().getResource("/ogc/sld/1.0.0/StyledLayerDescriptor.xsd"));
        for (String sld : List.of(Styles.forLayer(layer).orElseThrow(), crowded(layer))) {
            schema.newValidator().validate(new StreamSource(new StringReader(sld)));
        }
        rules(layer).forEach(rule -> assertFalse(text(rule, "Title").isBlank()));
    }

    @ParameterizedTest
    @MethodSource("layers")
    void mapServerDrawsEachStatusInItsColourAndAShapeOfItsOwn(String layer) throws Exception {
        Set<BitSet> shapes = new HashSet<>();
        for (Element rule : rules(layer)) {
            String status = text(rule, "Name");
            if (!status.startsWith("label")) {
                BufferedImage image = render(layer, status, 1e6);
                int colour = layer.matches("parcels|carried.*")
                        ? PARCEL_COLOURS.get(status)
                        : status.equals("pass") ? layer.equals("relative") ? 0x009E73 : 0x0072B2 : COLOURS.get(status);
                BitSet drawn = pixels(image, colour);
                assertTrue(drawn.cardinality() >= 8, layer + " " + status + " has " + drawn.cardinality() + " pixels");
                assertTrue(shapes.add(drawn), layer + " " + status + " looks like another in grey");
            }
        }
    }

    @Test
    void labelsAppearOnlyAtLargeScales() throws Exception {
        assertEquals(0, pixels(render("points", "ok", 1e6), 0x222222).cardinality());
        assertTrue(pixels(render("points", "ok", 100), 0x222222).cardinality() > 5);
        assertEquals(0, pixels(render("observations", "outlier", 1e6), 0x222222).cardinality());
        assertTrue(pixels(render("observations", "outlier", 100), 0x222222).cardinality() > 5);
    }

    /** Fitted to a network with side shots that is too dense for its symbols from 1:10,000, which is 336 m here. */
    private static String crowded(String layer) {
        Set<String> fields = new HashSet<>(Set.of("side", "severity", "cause", "released"));
        Pattern.compile("<ogc:PropertyName>(\\w+)")
                .matcher(Styles.forLayer(layer).orElseThrow())
                .results()
                .forEach(found -> fields.add(found.group(1)));
        return Styles.fitted(layer, new Fitting(fields, 10_000, Set.of(), Double.NaN, 0))
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "points,ok,false",
        "points,weak,false",
        "points,fixed,true",
        "points,suspect,true",
        "observations,ok,false",
        "observations,outlier,true",
        "setups,ok,false",
        "setups,outlier,true"
    })
    void aDenseNetworkShowsOnlyTroubleAndControlFromAfar(String layer, String status, boolean afar) throws Exception {
        int colour = COLOURS.get(status);
        assertFalse(pixels(render(crowded(layer), layer, status + SOUND, 300), colour)
                .isEmpty());
        assertEquals(
                afar,
                !pixels(render(crowded(layer), layer, status + SOUND, 3000), colour)
                        .isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"points", "observations"})
    void aSideShotIsDrawnButNotAsTrouble(String layer) throws Exception {
        int purple = COLOURS.get("no_check");
        assertFalse(pixels(render(crowded(layer), layer, "no_check" + SOUND, 300), purple)
                .isEmpty());
        BufferedImage side = render(crowded(layer), layer, "no_check,1,0,0,0", 300);
        assertTrue(pixels(side, purple).isEmpty());
        assertTrue(IntStream.of(side.getRGB(0, 0, SIZE, SIZE, null, 0, SIZE)).anyMatch(rgb -> rgb != -1));
    }

    private int ink(String layer, String cells, double metres, int colour) throws Exception {
        return pixels(render(crowded(layer), layer, cells, metres), colour).cardinality();
    }

    @ParameterizedTest
    @CsvSource({"points,suspect", "points,fixed", "observations,outlier", "observations,ok"})
    void theLikelyCauseIsHighlightedAtAnyScale(String layer, String status) throws Exception {
        assertEquals(0, ink(layer, status + SOUND, 300, 0xF0E442));
        assertTrue(ink(layer, status + ",0,4,1,0", 300, 0xF0E442) > 200);
        assertTrue(ink(layer, status + ",0,4,1,0", 3000, 0xF0E442) > 200);
    }

    @Test
    void fromAfarAWorseOutlierHasALargerMark() throws Exception {
        int chance = ink("points", "suspect,0,3.5,0,0", 3000, VERMILION);
        int clear = ink("points", "suspect,0,8,0,0", 3000, VERMILION);
        int gross = ink("points", "suspect,0,40,0,0", 3000, VERMILION);
        assertTrue(0 < chance && 1.5 * chance < clear && 1.3 * clear < gross, chance + " " + clear + " " + gross);
    }

    @Test
    void aSideShotFromASuspectIsNotQuiet() throws Exception {
        assertEquals(0, ink("points", "no_check,1,0,0,0", 300, VERMILION));
        assertTrue(ink("points", "no_check,1,8,0,0", 300, VERMILION) > 20);
    }

    @Test
    void releasedControlIsLargeAndNamedAtAnyScale() throws Exception {
        for (double metres : new double[] {30, 1e6}) {
            assertTrue(ink("points", "suspect,0,0,0,1", metres, VERMILION) > 200);
            // The whole label would not fit on so small a map.
            String shorter = crowded("points").replace(": RELEASED<", "!<");
            assertTrue(pixels(render(shorter, "points", "suspect,0,0,0,1", metres), 0xA04000)
                            .cardinality()
                    > 30);
        }
    }

    @ParameterizedTest
    @CsvSource({"weak", "no_check"})
    void poorlyCheckedControlHasAColouredRimAtAnyScale(String check) throws Exception {
        Fitting searched = new Fitting(Set.of("id", "status", "fix_check"), 10_000, Set.of(), Double.NaN, 0);
        String sld = Styles.fitted("points", searched).orElseThrow();
        for (double metres : new double[] {300, 1e6}) {
            BufferedImage poor = render(sld, "points", "fixed" + SOUND + "," + check, metres);
            assertTrue(pixels(poor, COLOURS.get(check)).cardinality() > 150);
            assertTrue(pixels(poor, 0).cardinality() > 20);
            BufferedImage sound = render(sld, "points", "fixed" + SOUND + ",ok", metres);
            assertTrue(pixels(sound, COLOURS.get(check)).isEmpty());
        }
    }

    @Test
    void amongTheClassesOnlyFailuresAndReleasedControlAreWarm() throws Exception {
        List<String> classes = List.of("A", "B", "C", "D", "E");
        String sld = ClassStyle.of(
                classes, new Fitting(Set.of("released"), Double.POSITIVE_INFINITY, Set.of(), Double.NaN, 0));
        for (String name : classes) {
            assertEquals(0, warm(render(sld, "points", "ok" + SOUND + ",," + name, 1e6)), name);
        }
        assertTrue(warm(render(sld, "points", "ok" + SOUND + ",,none", 1e6)) > 50);
        assertTrue(warm(render(sld, "points", "suspect,0,0,0,1", 1e6)) > 200);
    }

    /** A failing parcel is vermilion, and its corners must not seem to fail with it. */
    @ParameterizedTest
    @CsvSource({"points", "ellipses", "observations", "setups"})
    void whatIsWeakHasNoWarmColour(String layer) throws Exception {
        assertEquals(0, warm(render(layer, "weak", 1e6)));
    }

    /** How many pixels are clearly more red than blue. */
    private static long warm(BufferedImage image) {
        return IntStream.of(image.getRGB(0, 0, SIZE, SIZE, null, 0, SIZE))
                .filter(rgb -> (rgb >> 16 & 255) - (rgb & 255) > 40)
                .count();
    }

    @Test
    void aStyleNamesNoFieldThatItsLayerLacks() {
        Fitting stored = new Fitting(Set.of("id", "status"), 10_000, Set.of(), Double.NaN, 0);
        assertFalse(Styles.fitted("points", stored).orElseThrow().contains(">side<"));
        Fitting converted = new Fitting(Set.of("id"), 10_000, Set.of(), Double.NaN, 0);
        assertTrue(Styles.fitted("points", converted).isEmpty());
    }

    private static List<Element> rules(String layer) throws Exception {
        NodeList rules = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(Styles.forLayer(layer).orElseThrow())))
                .getElementsByTagName("Rule");
        return IntStream.range(0, rules.getLength())
                .mapToObj(k -> (Element) rules.item(k))
                .toList();
    }

    private static String text(Element rule, String child) {
        return rule.getElementsByTagName(child).item(0).getTextContent();
    }

    /** Those that are the colour, or at least 45% of it over white, as the edge of a thin line is. */
    private static BitSet pixels(BufferedImage image, int colour) {
        BitSet near = new BitSet();
        int[] full = ink(colour);
        for (int k = 0; k < SIZE * SIZE; k++) {
            int[] ink = ink(image.getRGB(k % SIZE, k / SIZE));
            double share = (double) IntStream.of(ink).sum() / IntStream.of(full).sum();
            near.set(
                    k,
                    share > 0.45
                            && share < 1.05
                            && IntStream.range(0, 3).allMatch(c -> Math.abs(ink[c] - share * full[c]) < 8));
        }
        return near;
    }

    private static int[] ink(int rgb) {
        return new int[] {255 - (rgb >> 16 & 255), 255 - (rgb >> 8 & 255), 255 - (rgb & 255)};
    }

    private BufferedImage render(String layer, String status, double metres) throws Exception {
        return render(Styles.forLayer(layer).orElseThrow(), layer, status + SOUND, metres);
    }

    /** One feature, with these cells for status, side, severity, cause, released and perhaps fix_check and acc_class, in a map of some metres across. */
    private BufferedImage render(String sld, String style, String cells, double metres) throws Exception {
        Tools.require("mapserv");
        String layer = style.replace("displacement-", "");
        String type = sld.contains("PolygonSymbolizer") ? "POLYGON" : sld.contains("LineSymbolizer") ? "LINE" : "POINT";
        double low = metres * 20.5 / SIZE;
        double high = metres * 100.5 / SIZE;
        String corners = low + " " + low + "," + high + " " + low + "," + high + " " + high + "," + low + " " + high;
        String shape =
                switch (type) {
                    case "POLYGON" -> "POLYGON((" + corners + "," + low + " " + low + "))";
                    case "LINE" -> "LINESTRING(" + corners + ")";
                    default -> "POINT(" + metres / 2 + " " + metres / 2 + ")";
                };
        Files.writeString(
                folder.resolve("data.csv"),
                "WKT,id,session,az,doubt,status,side,severity,cause,released,fix_check,acc_class\n\"" + shape
                        + "\",HH88,1,90,"
                        + (cells.startsWith("doubt") ? cells.replace("doubt", "suspect,pass") : "," + cells) + "\n");
        Path map = Files.writeString(
                folder.resolve("test.map"),
                """
                MAP UNITS METERS EXTENT 0 0 1 1 PROJECTION "init=epsg:3857" END
                  WEB METADATA "wms_enable_request" "*" "wms_srs" "EPSG:3857" END END
                  LAYER NAME "%s" TYPE %s STATUS ON CONNECTIONTYPE OGR CONNECTION "data.csv" END
                END"""
                        .formatted(layer, type));
        Path config = Files.writeString(folder.resolve("mapserver.conf"), "CONFIG ENV MS_MAP_PATTERN \".\" END END");
        ProcessBuilder mapserv = new ProcessBuilder(
                "mapserv",
                "-nh",
                "QUERY_STRING=map=" + map
                        + "&SERVICE=WMS&VERSION=1.1.1&REQUEST=GetMap&SRS=EPSG:3857&FORMAT=image/png&STYLES=&WIDTH="
                        + SIZE + "&HEIGHT=" + SIZE
                        + "&BBOX=0,0," + (long) metres + "," + (long) metres + "&LAYERS=" + layer + "&SLD_BODY="
                        + URLEncoder.encode(sld, StandardCharsets.UTF_8));
        mapserv.environment().put("MAPSERVER_CONFIG_FILE", config.toString());
        byte[] png = mapserv.redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .getInputStream()
                .readAllBytes();
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        assertNotNull(image, new String(png, StandardCharsets.UTF_8));
        return image;
    }
}
