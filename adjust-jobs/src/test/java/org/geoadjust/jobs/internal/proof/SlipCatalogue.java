package org.geoadjust.jobs.internal.proof;

import static org.geoadjust.jobs.internal.proof.JobKind.LEVELLING;
import static org.geoadjust.jobs.internal.proof.JobKind.MIXED;
import static org.geoadjust.jobs.internal.proof.JobKind.PLAN;
import static org.geoadjust.jobs.internal.proof.JobKind.RTK;
import static org.geoadjust.jobs.internal.proof.JobKind.SETS;
import static org.geoadjust.jobs.internal.proof.JobKind.TRAVERSE;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The slips that the proof makes. To add one, add a line to a list, and a method that makes it. */
final class SlipCatalogue {
    private static final String[] HORIZONTAL = {"direction", "angle"};
    private static final String[] ANGLES = {"direction", "angle", "zenith"};
    private static final String[] DISTANCES = {"distance", "slope"};
    private static final List<String> COMPONENTS = List.of("dx", "dy", "dz");

    private SlipCatalogue() {}

    static Stream<Slip> all() {
        return Stream.of(inTheWholeJob(), inManyRows(), inOneRow()).flatMap(List::stream);
    }

    private static List<Slip> inTheWholeJob() {
        return List.of(
                Slip.of("x and y exchanged", SlipCatalogue::swappedAxes, TRAVERSE, PLAN, SETS, RTK, MIXED),
                Slip.of("anticlockwise angles", SlipCatalogue::anticlockwise, TRAVERSE, PLAN, SETS, MIXED),
                Slip.of("D.MMSS read as degrees", SlipCatalogue::packedDegrees, TRAVERSE, PLAN, SETS, MIXED),
                Slip.of("gon read as degrees", SlipCatalogue::gon, TRAVERSE, PLAN, SETS, MIXED),
                Slip.of("degrees read as gon", SlipCatalogue::degreesAsGon, TRAVERSE, PLAN, SETS, MIXED),
                Slip.of("radians read as degrees", SlipCatalogue::radians, TRAVERSE, PLAN, MIXED),
                Slip.of("feet read as metres", SlipCatalogue::feet, TRAVERSE, PLAN, LEVELLING),
                Slip.of("dh in millimetres", SlipCatalogue::millimetres, LEVELLING),
                Slip.of("faces in the order 1, 2, 2, 1", SlipCatalogue::alternatingFaces, SETS),
                Slip.of("heights of vectors four times too sure", SlipCatalogue::noisyHeights, RTK)
                        .onlyOn(Ground.PLANE)
                        .hiddenByChance(0.1),
                Slip.of("elevations as zenith angles", SlipCatalogue::elevations, SETS),
                Slip.of("zenith angles as elevations", SlipCatalogue::zenithsAsVertical, SETS),
                Slip.of("horizontal distances as slope", SlipCatalogue::levelAsSlope, SETS),
                Slip.of("slope distances as horizontal", SlipCatalogue::slopeAsLevel, SETS),
                Slip.of("every dh reversed", job -> allReversed(job, "dh", "height differences"), LEVELLING, MIXED),
                Slip.of("every vector reversed", job -> allReversed(job, "gnss", "vectors"), RTK, MIXED),
                Slip.of("local vectors as geocentric", SlipCatalogue::localVectors, RTK, MIXED)
                        .onlyOn(Ground.PROJECTED),
                Slip.of("hi and ht exchanged", SlipCatalogue::exchangedHeights, SETS, RTK),
                Slip.of("sigmas ten times too small", job -> optimistic(job, 10), JobKind.values()),
                // With a chance of 0.2, χ²(3) is under 1, so that vtpv stays under 16 and chance can explain it.
                Slip.of("a traverse's sigmas four times too small", job -> optimistic(job, 4), TRAVERSE)
                        .hiddenByChance(0.2));
    }

    private static List<Slip> inManyRows() {
        return List.of(
                Slip.of("prism constant", SlipCatalogue::prismConstant, TRAVERSE, PLAN, SETS, MIXED),
                Slip.of("one odd prism", SlipCatalogue::oddPrism, SETS),
                Slip.of("ground distances on the grid", SlipCatalogue::scale, TRAVERSE, PLAN, SETS, MIXED),
                Slip.of("target height", SlipCatalogue::targetHeight, SETS),
                Slip.of("every target height", SlipCatalogue::poleHeight, SETS),
                Slip.of("index error in one face", SlipCatalogue::indexError, SETS),
                Slip.of("one error in both faces", SlipCatalogue::repeatedError, SETS),
                Slip.of("instrument height", job -> setupHeight(job, "zenith", "instrument"), SETS),
                Slip.of("base antenna height", job -> setupHeight(job, "gnss", "antenna"), RTK, MIXED),
                Slip.of("heights on the slope row only", SlipCatalogue::heightsOnOneRow, SETS),
                Slip.of("instrument beside its mark", SlipCatalogue::offCentre, PLAN),
                Slip.of("circle disturbed", SlipCatalogue::disturbedCircle, PLAN),
                Slip.of("wrong target name", SlipCatalogue::wrongName, PLAN, SETS, RTK, LEVELLING),
                Slip.of("two targets' names swapped", SlipCatalogue::swappedNames, PLAN, SETS, RTK),
                Slip.of("moved control mark", job -> wrongControl(job, 0.2), JobKind.values()),
                Slip.of("mistyped control coordinate", job -> wrongControl(job, 100), JobKind.values()));
    }

    private static List<Slip> inOneRow() {
        return List.of(
                Slip.of("one dh reversed", job -> oneReversed(job, "dh"), LEVELLING, MIXED),
                Slip.of("one vector reversed", job -> oneReversed(job, "gnss"), RTK, MIXED),
                Slip.of("backsight and foresight exchanged", SlipCatalogue::exchangedSights, TRAVERSE),
                Slip.of("rover height", SlipCatalogue::roverHeight, RTK, MIXED),
                Slip.of("slipped decimal point", SlipCatalogue::decimalPoint, TRAVERSE, PLAN, SETS, MIXED),
                Slip.of("wrong digit in an angle", SlipCatalogue::wrongDigit, TRAVERSE, PLAN, SETS, MIXED),
                Slip.of("blunder of 30 sigmas", SlipCatalogue::blunder, JobKind.values()));
    }

    private static void change(List<BookedRow> rows, String field, DoubleUnaryOperator change) {
        rows.stream()
                .filter(row -> row.has(field))
                .forEach(row -> row.set(field, change.applyAsDouble(row.number(field))));
    }

    private static void exchange(BookedRow row, String one, String other) {
        String first = row.text(one);
        row.set(one, row.text(other)).set(other, first);
    }

    /** The rows of the job that agree with one in some fields. */
    private static List<BookedRow> like(FieldJob job, BookedRow row, String... fields) {
        return job.observations().stream()
                .filter(other ->
                        Stream.of(fields).allMatch(field -> other.text(field).equals(row.text(field))))
                .toList();
    }

    private static String blunderIn(BookedRow row) {
        return "blunder in [^;.]*\\b" + row.id() + "\\b|" + row.id() + " \\(.*\\) is about .* too";
    }

    private static String sight(BookedRow row) {
        return "sight from " + row.text("from_id") + " to " + row.text("to_id");
    }

    private static String swappedAxes(FieldJob job) {
        job.stations().forEach(row -> exchange(row, "x", "y"));
        return "x and y.{0,40} swapped";
    }

    private static String anticlockwise(FieldJob job) {
        change(job.rows(HORIZONTAL), "value", degrees -> 360 - degrees);
        return "anticlockwise";
    }

    private static String packedDegrees(FieldJob job) {
        for (BookedRow row : job.rows(ANGLES)) {
            long tenths = Math.round(row.number("value") * 36_000);
            row.set(
                    "value",
                    String.format(Locale.ROOT, "%d.%02d%03d", tenths / 36_000, tenths / 600 % 60, tenths % 600));
        }
        return "Run with --angle-unit dms";
    }

    private static String gon(FieldJob job) {
        change(job.rows(ANGLES), "value", degrees -> degrees / 0.9);
        change(job.rows(ANGLES), "sigma", seconds -> seconds / 3.24);
        return "Run with --angle-unit gon";
    }

    private static String radians(FieldJob job) {
        change(job.rows(ANGLES), "value", Math::toRadians);
        return "in radians";
    }

    private static String degreesAsGon(FieldJob job) {
        job.option("angle-unit", "gon");
        return "--angle-unit deg";
    }

    private static String feet(FieldJob job) {
        change(job.rows("distance", "dh"), "value", metres -> metres / 0.3048);
        change(job.rows("distance", "dh"), "sigma", metres -> metres / 0.3048);
        return "--length-unit (us-)?ft";
    }

    private static String millimetres(FieldJob job) {
        change(job.rows("dh"), "value", metres -> 1000 * metres);
        change(job.rows("dh"), "sigma", metres -> 1000 * metres);
        return "in millimetres";
    }

    /** Without zenith angles nothing shows the faces. The second of each setup's three targets begins in face two. */
    private static String alternatingFaces(FieldJob job) {
        levelAsSlope(job);
        job.rows("slope")
                .forEach(row -> row.set("type", "distance").set("hi", "").set("ht", ""));
        job.observations().removeIf(row -> row.is("zenith"));
        List<BookedRow> directions = job.rows("direction");
        for (int k = 2; k < directions.size(); k += 6) {
            change(directions.subList(k, k + 2), "value", degrees -> Crew.onCircle(degrees + 180));
        }
        return "faces seem to run 1, 2, 2, 1";
    }

    private static String noisyHeights(FieldJob job) {
        for (BookedRow row : job.rows("gnss")) {
            row.add("dz", Math.sqrt(15 * row.number("czz")) * job.random().nextGaussian());
        }
        return "gnss.up";
    }

    private static String indexError(FieldJob job) {
        job.observations().removeIf(row -> row.is("zenith") && row.number("value") > 180);
        change(job.rows("zenith"), "value", degrees -> degrees + 40 / 3600.0);
        return "index error";
    }

    private static String repeatedError(FieldJob job) {
        BookedRow one = job.pick(job.rows("direction"));
        change(like(job, one, "type", "from_id", "to_id"), "value", degrees -> Crew.onCircle(degrees + 10));
        return sight(one);
    }

    /** Half the jobs book a sight that points down with a sign, and half on the full circle. */
    private static String elevations(FieldJob job) {
        boolean signed = job.random().nextBoolean();
        change(job.rows("zenith"), "value", zenith -> signed ? 90 - zenith : Crew.onCircle(90 - zenith));
        return "elevation";
    }

    private static String zenithsAsVertical(FieldJob job) {
        job.rows("zenith").forEach(row -> row.set("type", "vertical"));
        return "seem to be zenith angles";
    }

    private static String levelAsSlope(FieldJob job) {
        for (BookedRow slope : job.rows("slope")) {
            double zenith = like(job, slope, "from_id", "to_id").stream()
                    .filter(row -> row.is("zenith"))
                    .findFirst()
                    .orElseThrow()
                    .number("value");
            slope.set("value", slope.number("value") * Math.sin(Math.toRadians(zenith)));
        }
        return "seem to be horizontal";
    }

    private static String slopeAsLevel(FieldJob job) {
        job.rows("slope").forEach(row -> row.set("type", "distance"));
        return "seem to be slope";
    }

    private static void negate(List<BookedRow> rows) {
        Stream.concat(Stream.of("value"), COMPONENTS.stream()).forEach(field -> change(rows, field, value -> -value));
    }

    private static String allReversed(FieldJob job, String type, String noun) {
        negate(job.rows(type));
        return "[Aa]ll " + noun + " (seem to )?have the wrong sign";
    }

    private static String localVectors(FieldJob job) {
        for (BookedRow row : job.rows("gnss")) {
            double[][] axes =
                    job.ground().spot(job.truth().get(row.text("from_id")), 0).axes();
            double[] vector = COMPONENTS.stream().mapToDouble(row::number).toArray();
            double[] local = new Ground.Spot(new double[3], axes).sightTo(new Ground.Spot(vector, axes));
            for (int k = 0; k < 3; k++) {
                row.set(COMPONENTS.get(k), local[k]);
            }
            Stream.of("cxx", "cxy", "cxz", "cyy", "cyz", "czz").forEach(field -> row.set(field, ""));
            row.set("sigma", 0.015);
        }
        return "east, north and up";
    }

    private static String exchangedHeights(FieldJob job) {
        job.observations().forEach(row -> exchange(row, "hi", "ht"));
        return "(hi and ht|target heights).{0,20} exchanged";
    }

    private static String optimistic(FieldJob job, double times) {
        change(job.observations(), "sigma", sigma -> sigma / times);
        Stream.of("cxx", "cxy", "cxz", "cyy", "cyz", "czz")
                .forEach(field -> change(job.observations(), field, variance -> variance / (times * times)));
        return "sigmas .*(optimistic|too small)";
    }

    private static String prismConstant(FieldJob job) {
        double constant = job.pick(List.of(-0.0344, -0.03, 0.0175, 0.03));
        change(job.rows(DISTANCES), "value", metres -> metres + constant);
        return "prism constant(:| in) the distances of group";
    }

    private static String oddPrism(FieldJob job) {
        BookedRow one = job.pick(job.rows(DISTANCES));
        change(like(job, one, "type", "to_id"), "value", metres -> metres + 0.03);
        return "prism constant(:| in) the distances to station " + one.text("to_id") + "|" + sight(one);
    }

    private static String scale(FieldJob job) {
        change(job.rows(DISTANCES), "value", metres -> metres * 1.0004);
        return "scale error";
    }

    private static String targetHeight(FieldJob job) {
        BookedRow one = job.pick(job.rows("zenith"));
        change(like(job, one, "from_id", "to_id"), "ht", metres -> metres + 0.1);
        return "target height in the " + sight(one);
    }

    private static String poleHeight(FieldJob job) {
        change(job.observations(), "ht", metres -> metres + 0.05);
        return "[Aa]ll target heights";
    }

    private static String setupHeight(FieldJob job, String type, String device) {
        BookedRow one = job.pick(job.rows(type));
        change(like(job, one, "from_id", "session"), "hi", metres -> metres + 0.15);
        return device + " height at station " + one.text("from_id");
    }

    private static String heightsOnOneRow(FieldJob job) {
        job.rows("zenith").forEach(row -> row.set("hi", "").set("ht", ""));
        return "disagree in hi or ht";
    }

    /** To first order, which for 0.1 m on these sights is good to a tenth of a sigma. */
    private static String offCentre(FieldJob job) {
        BookedRow one = job.pick(job.observations());
        double[] from = job.truth().get(one.text("from_id"));
        double way = job.random().nextDouble(2 * Math.PI);
        for (BookedRow row : like(job, one, "from_id")) {
            double[] to = job.truth().get(row.text("to_id"));
            double angle = Math.atan2(to[0] - from[0], to[1] - from[1]) - way;
            double length = Math.hypot(to[0] - from[0], to[1] - from[1]);
            row.add(
                    "value",
                    row.is("distance") ? -0.1 * Math.cos(angle) : Math.toDegrees(0.1 * Math.sin(angle) / length));
        }
        return "not over station " + one.text("from_id");
    }

    private static String disturbedCircle(FieldJob job) {
        BookedRow one = job.pick(job.rows("direction"));
        double turn = job.pick(List.of(0.03, 25.0));
        change(like(job, one, "type", "from_id").subList(2, 4), "value", degrees -> Crew.onCircle(degrees + turn));
        return "(instrument|new setup) at station " + one.text("from_id");
    }

    private static String wrongName(FieldJob job) {
        BookedRow one = job.pick(job.observations());
        List<String> seen =
                like(job, one, "from_id").stream().map(row -> row.text("to_id")).toList();
        String other = job.pick(job.truth().keySet().stream()
                .filter(id -> !seen.contains(id) && !id.equals(one.text("from_id")))
                .toList());
        String meant = one.text("to_id");
        like(job, one, "from_id", "to_id").forEach(row -> row.set("to_id", other));
        return sight(one) + "|" + blunderIn(one) + "|" + meant + " seems to be booked as " + other;
    }

    private static String swappedNames(FieldJob job) {
        List<BookedRow> setup = like(job, job.pick(job.observations()), "from_id");
        String a = setup.get(0).text("to_id");
        String b = setup.get(setup.size() - 1).text("to_id");
        setup.forEach(row -> row.set(
                "to_id", row.text("to_id").equals(a) ? b : row.text("to_id").equals(b) ? a : row.text("to_id")));
        return "(" + a + " and " + b + "|" + b + " and " + a + ") seem to be swapped";
    }

    private static String wrongControl(FieldJob job, double metres) {
        BookedRow mark =
                job.pick(job.stations().stream().filter(row -> row.has("fix")).toList());
        mark.add(job.pick(List.of(mark.text("fix").split(""))), metres);
        return "[Cc]ontrol station " + mark.id();
    }

    private static String oneReversed(FieldJob job, String type) {
        BookedRow row = job.pick(job.rows(type));
        if (job.random().nextBoolean()) {
            negate(List.of(row));
        } else {
            exchange(row, "from_id", "to_id");
        }
        return "sign (of|in) " + type + " " + row.id() + " ";
    }

    private static String exchangedSights(FieldJob job) {
        BookedRow row = job.pick(job.rows("angle"));
        exchange(row, "back_id", "to_id");
        return "angle " + row.id() + " .* other way round|sign in angle " + row.id()
                + " |Exchange them in observations " + row.id() + "\\.";
    }

    private static String roverHeight(FieldJob job) {
        BookedRow row = job.pick(job.rows("gnss")).add("ht", 0.3);
        return "antenna height at station " + row.text("to_id") + " in session " + row.text("session");
    }

    private static String decimalPoint(FieldJob job) {
        BookedRow row = job.pick(job.rows(DISTANCES));
        return blunderIn(row.set("value", row.number("value") * job.pick(List.of(0.1, 10.0))));
    }

    private static String wrongDigit(FieldJob job) {
        BookedRow row = job.pick(job.rows(HORIZONTAL));
        return blunderIn(row.set("value", Crew.onCircle(row.number("value") + job.pick(List.of(1, -10, 100)))));
    }

    private static String blunder(FieldJob job) {
        BookedRow row = job.pick(job.observations());
        job.blunder(row, 30);
        return blunderIn(row);
    }
}
