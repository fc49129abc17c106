package org.geoadjust.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.geodesy.Angles;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Horizon;
import org.geoadjust.core.internal.geodesy.Surface;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.model.Role;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Occupation;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.AngleUnit;
import org.geoadjust.core.internal.option.LengthUnit;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.core.internal.option.ValueTypes;

/** The catalogue of slips that spoil a whole job. To add one, say how it is undone. */
record JobSlips(Network network, Settings settings, InputSource source) {
    /** What is wrong in fewer observations than this is a single fault. */
    private static final int FEWEST = 2;

    /** Among those that fit equally, the earlier is the more common. */
    List<JobSlip> all() {
        return Rows.joined(
                List.of(swappedAxes(), anticlockwise(), new TapeSlips(this).mirrored()),
                angleUnits(),
                lengthUnits(),
                List.of(feetBesideMetres(), millimetres(), alternatingFaces()),
                verticalAngles(),
                signs(),
                types(),
                new TapeSlips(this).ofLinesAndPlans());
    }

    private JobSlip swappedAxes() {
        return new JobSlip(
                Cause.SWAPPED_AXES,
                "x and y of the stations are swapped",
                "The network is a mirror image of its control: x and y of the stations seem to be swapped.",
                "x must be east and y north: exchange the two columns, or name them with --field.",
                settings,
                this::withAxesExchanged,
                false);
    }

    private Optional<Network> withAxesExchanged() {
        List<Station> stations = new ArrayList<>();
        int given = 0;
        for (Station station : network.stations()) {
            boolean placed = Axes.has(Axes.known(station.position()), 0);
            Vec3 position = placed ? source.withAxesExchanged(station) : station.position();
            if (placed && Double.isNaN(position.x())) {
                return Optional.empty();
            }
            given += placed ? 1 : 0;
            stations.add(station.withPosition(position));
        }
        return given < FEWEST ? Optional.empty() : Optional.of(network.withStations(stations));
    }

    private JobSlip anticlockwise() {
        return inRows(
                Cause.SWAPPED_AXES,
                "the angles run anticlockwise",
                "The network is a mirror image of its control: the directions and angles seem to run anticlockwise.",
                "They must run clockwise, an angle from back_id to to_id: take each from a full circle.",
                row -> row.role().needsSetup(),
                row -> revalued(row, value -> Angles.positive(-value)));
    }

    private List<JobSlip> angleUnits() {
        Map<AngleUnit, String> names =
                Map.of(AngleUnit.DEG, "decimal degrees", AngleUnit.GON, "gon", AngleUnit.DMS, "D.MMSS");
        AngleUnit given = settings.get(Units.ANGLE_UNIT);
        Predicate<Observation> angular = row -> row.type().quantity() == Quantity.ANGLE;
        List<JobSlip> slips = new ArrayList<>();
        for (AngleUnit unit : AngleUnit.values()) {
            if (unit != given && count(angular) > 0) {
                slips.add(inOption(
                        Cause.ANGLE_UNIT,
                        "the angles are in " + names.get(unit),
                        "The angles seem to be in " + names.get(unit) + ", and were read as " + names.get(given) + ".",
                        Units.ANGLE_UNIT,
                        ValueTypes.word(unit)));
            }
        }
        slips.add(inRows(
                Cause.ANGLE_UNIT,
                "the angles are in radians",
                "The angles seem to be in radians.",
                "Convert them to degrees or gon.",
                angular.and(row -> Math.abs(row.reading().value(0)) < Angles.CIRCLE * given.radians()),
                row -> revalued(row, value -> value / given.radians())));
        return slips;
    }

    /** Without a CRS, --length-unit is the unit of the coordinates too, so it does not put this right. */
    private JobSlip feetBesideMetres() {
        boolean hasNoCrs = network.surface() instanceof Surface.Plane;
        return inRows(
                Cause.SCALE,
                "the lengths are in feet and the coordinates in metres",
                "The measured lengths seem to be in feet, and the coordinates in metres.",
                "Convert the lengths, or name the stations' CRS and give --length-unit ft.",
                row -> hasNoCrs && row.ends() > 1 && row.type().quantity() != Quantity.ANGLE,
                row -> scaled(row, LengthUnit.FT.metres()));
    }

    private JobSlip millimetres() {
        return inRows(
                Cause.SCALE,
                "the height differences are in millimetres",
                "The height differences seem to be in millimetres.",
                "Convert them and their sigmas to the length unit.",
                row -> row.role() == Role.RISE && settings.get(Units.LENGTH_UNIT) == LengthUnit.M,
                row -> scaled(row, 0.001));
    }

    private JobSlip alternatingFaces() {
        return new JobSlip(
                Cause.WRONG_FACE,
                "every second target was read in face two first",
                "The faces seem to run 1, 2, 2, 1, and the first reading of each target was taken for face one.",
                "Add a column face with 1 or 2.",
                settings,
                this::withAlternatingFaces,
                false);
    }

    /** The telescope stays in its face from one target of a set to the next, and turns over on each. */
    private Optional<Network> withAlternatingFaces() {
        List<Observation> rows = new ArrayList<>(network.observations());
        Map<Occupation, Observation> last = new HashMap<>();
        boolean changed = false;
        for (int index = 0; index < rows.size(); index++) {
            Observation row = rows.get(index);
            if (row.role() == Role.CIRCLE_READING) {
                Observation before = last.get(Occupation.of(row));
                if (before != null && row.faceTwo() != (before.faceTwo() != (before.to() == row.to()))) {
                    row = revalued(row, value -> Angles.positive(value + Math.PI))
                            .inOtherFace();
                    rows.set(index, row);
                    changed = true;
                }
                last.put(Occupation.of(row), row);
            }
        }
        return changed && count(row -> row.role() == Role.CIRCLE_READING && row.faceTwo()) >= FEWEST
                ? Optional.of(network.withObservations(rows))
                : Optional.empty();
    }

    /** The sigma shrinks with the value, or else any misfit would seem to be cured. */
    static Observation scaled(Observation row, double factor) {
        Reading old = row.reading();
        return row.withReading(
                old instanceof Reading.Vector vector
                        ? new Reading.Vector(
                                vector.value().times(factor),
                                vector.covariance().times(factor * factor))
                        : new Reading.Scalar(old.value(0) * factor, old.covariance(0, 0) * factor * factor));
    }

    /** The two feet differ by 2 ppm, which only a large network shows. */
    private List<JobSlip> lengthUnits() {
        boolean metric = settings.get(Units.LENGTH_UNIT) == LengthUnit.M;
        return Stream.of(LengthUnit.values())
                .filter(unit -> metric != (unit == LengthUnit.M))
                .map(unit -> inOption(
                        Cause.SCALE,
                        "the lengths are in " + ValueTypes.word(unit),
                        metric
                                ? "The measured lengths seem to be in feet, and were read as metres."
                                : "The measured lengths seem to be in metres, and were read as feet.",
                        Units.LENGTH_UNIT,
                        ValueTypes.word(unit)))
                .toList();
    }

    private List<JobSlip> verticalAngles() {
        return List.of(
                otherZero(
                        ObservationType.ZENITH, ObservationType.VERTICAL, Math.PI / 2, "elevations above the horizon"),
                otherZero(ObservationType.VERTICAL, ObservationType.ZENITH, 0, "zenith angles"));
    }

    /**
     * Sights that point down were taken for face two and mirrored, so this slip cannot always be undone. But it makes
     * every sight nearly plumb, which is evidence enough in a job that fails.
     *
     * @param level the value of a level sight in the given type
     */
    private JobSlip otherZero(ObservationType given, ObservationType meant, double level, String what) {
        Predicate<Observation> typed = row -> row.type() == given;
        Predicate<Observation> flat = typed.and(row -> Math.abs(row.reading().value(0) - level) < Math.PI / 3);
        return new JobSlip(
                Cause.ANGLE_UNIT,
                "the " + given.label() + " angles are " + what,
                "The angles of type " + given.label() + " seem to be " + what + ".",
                "Give them the type " + meant.label() + ".",
                settings,
                () -> changed(typed, row -> retyped(row, meant, row.hi(), row.ht())),
                count(typed) > FEWEST && count(flat) == 0);
    }

    private List<JobSlip> signs() {
        return List.of(
                inRows(
                        Cause.REVERSED_SIGN,
                        "all height differences have the wrong sign",
                        "All height differences seem to have the wrong sign.",
                        "A dh is the height of to_id less that of from_id, which is backsight less foresight: change"
                                + " their signs.",
                        row -> row.role() == Role.RISE,
                        row -> revalued(row, value -> -value)),
                inRows(
                        Cause.REVERSED_SIGN,
                        "all vectors have the wrong sign",
                        "All vectors seem to have the wrong sign.",
                        "A vector runs from from_id to to_id: change the signs of dx, dy and dz.",
                        row -> row.role() == Role.VECTOR,
                        row -> revalued(row, value -> -value)),
                inRows(
                        Cause.NORTH,
                        "the azimuths count from south",
                        "The azimuths and bearings seem to count from the opposite direction.",
                        "Add half a turn to them.",
                        row -> row.role().isAzimuth(),
                        row -> revalued(row, value -> Angles.positive(value + Math.PI))),
                inRows(
                        Cause.TARGET_HEIGHT,
                        "hi and ht are exchanged",
                        "The instrument heights and the target heights seem to be exchanged.",
                        "hi belongs to from_id and ht to to_id: exchange the two columns.",
                        row -> row.hi() != row.ht() && row.touches() == Axes.XYZ,
                        row -> retyped(row, row.type(), row.ht(), row.hi())));
    }

    /** Heights that nothing else measures would take up any misfit in the distances, so those are left horizontal. */
    private List<JobSlip> types() {
        int[] touched = network.touched();
        return List.of(
                inRows(
                        Cause.WRONG_TYPE,
                        "the slope distances are horizontal ones",
                        "The distances of type slope seem to be horizontal already.",
                        "Give them the type distance.",
                        row -> row.type() == ObservationType.SLOPE,
                        row -> retyped(row, ObservationType.DISTANCE, row.hi(), row.ht())),
                inRows(
                        Cause.WRONG_TYPE,
                        "the horizontal distances are slope distances",
                        "The distances of type distance, which is horizontal, seem to be slope distances.",
                        "Give them the type slope.",
                        row -> row.type() == ObservationType.DISTANCE
                                && (touched[row.from()] & touched[row.to()] & Axes.Z) != 0,
                        row -> retyped(row, ObservationType.SLOPE, row.hi(), row.ht())),
                localVectors());
    }

    private JobSlip localVectors() {
        Optional<Horizon> horizon = network.stations().stream()
                .map(Station::position)
                .filter(position -> network.surface() instanceof Surface.Curved && !Double.isNaN(position.x()))
                .findFirst()
                .map(position -> Horizon.at(position.x(), position.y()));
        return inRows(
                Cause.WRONG_TYPE,
                "the vectors are east, north and up",
                "The vectors seem to be east, north and up, and were read as geocentric.",
                "Export them as geocentric dx, dy and dz, or use --model plane if they are differences on the grid.",
                row -> row.role() == Role.VECTOR && horizon.isPresent(),
                row -> geocentric(row, horizon.orElseThrow()));
    }

    private Observation geocentric(Observation row, Horizon fallback) {
        Vec3 base = network.stations().get(row.from()).position();
        Horizon horizon = Double.isNaN(base.x()) ? fallback : Horizon.at(base.x(), base.y());
        return row.reading() instanceof Reading.Vector local
                ? row.withReading(
                        new Reading.Vector(horizon.toCartesian(local.value()), horizon.toCartesian(local.covariance())))
                : row;
    }

    private JobSlip inOption(Cause cause, String name, String finding, Option<?> option, String value) {
        Settings other = settings.with(option, value);
        String advice = "Run with --" + option.name() + " " + value + ".";
        return new JobSlip(cause, name, finding, advice, other, () -> source.read(other), false);
    }

    JobSlip inRows(
            Cause cause,
            String name,
            String finding,
            String advice,
            Predicate<Observation> spoilt,
            UnaryOperator<Observation> cure) {
        return new JobSlip(cause, name, finding, advice, settings, () -> changed(spoilt, cure), false);
    }

    private long count(Predicate<Observation> test) {
        return network.observations().stream()
                .filter(Observation::active)
                .filter(test)
                .count();
    }

    private Optional<Network> changed(Predicate<Observation> spoilt, UnaryOperator<Observation> cure) {
        return count(spoilt) < FEWEST
                ? Optional.empty()
                : Optional.of(network.withObservations(network.observations().stream()
                        .map(row -> spoilt.test(row) ? cure.apply(row) : row)
                        .toList()));
    }

    static Observation revalued(Observation row, DoubleUnaryOperator change) {
        Reading old = row.reading();
        double first = change.applyAsDouble(old.value(0));
        return row.withReading(
                old instanceof Reading.Vector vector
                        ? new Reading.Vector(
                                new Vec3(first, change.applyAsDouble(old.value(1)), change.applyAsDouble(old.value(2))),
                                vector.covariance())
                        : new Reading.Scalar(first, old.covariance(0, 0)));
    }

    private static Observation retyped(Observation row, ObservationType type, double hi, double ht) {
        return new Observation(
                row.id(),
                type,
                row.from(),
                row.to(),
                row.third(),
                row.fourth(),
                row.reading(),
                hi,
                ht,
                row.session(),
                row.group(),
                row.active(),
                row.hold(),
                row.origin());
    }
}
