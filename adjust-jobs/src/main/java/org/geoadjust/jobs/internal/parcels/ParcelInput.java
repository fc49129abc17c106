package org.geoadjust.jobs.internal.parcels;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.Quantity;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.core.internal.option.Units;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.crs.Frame;
import org.geoadjust.jobs.internal.input.Column;
import org.geoadjust.jobs.internal.input.InputProblems;
import org.geoadjust.jobs.internal.input.MapPositions;
import org.geoadjust.jobs.internal.input.Survey;
import org.geoadjust.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The parcels of a job and what goes with them, read and checked before the adjustment begins.
 *
 */
public final class ParcelInput {
    /** Those of the layer parcels, before the source's attributes. */
    private static final List<String> OWN_FIELDS = List.of(
            "id",
            "area",
            "sd_area",
            "legal_area",
            "area_diff",
            "allowed",
            "unmeasured",
            "shift_max",
            "status",
            "doubt");

    final Settings settings;
    final Frame frame;
    final SourceLayer parcels;
    final Attributes attributes;
    final @Nullable SourceLayer carried;
    final @Nullable Attributes carriedAttributes;
    final List<Problem> warnings;

    private final List<Station> stations;

    /** By station id, where {@code map_x} and {@code map_y} give one. */
    private final Map<String, Vec3> mapPositions;

    private ParcelInput(Job job, Survey survey) {
        settings = job.settings();
        frame = survey.frame();
        stations = survey.network().stations();
        InputProblems findings = new InputProblems();
        Table table = job.tables(Input.PARCELS).get(0);
        if (frame.geographic() || frame.geocentric()) {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.INPUT,
                    "The parcels of " + table.name() + " need a map projection, and the stations are in "
                            + frame.describe() + ". Convert the stations to the parcels' projected CRS.");
        }
        parcels = SourceLayer.parcels(table, frame, job, findings);
        Set<Integer> repeated = Stream.of(Column.PARCEL, Column.LEGAL_AREA)
                .filter(field -> parcels.columns().has(field)
                        && table.columns().get(parcels.columns().index(field)).equalsIgnoreCase(field.label()))
                .map(parcels.columns()::index)
                .collect(Collectors.toSet());
        attributes = new Attributes(parcels, OWN_FIELDS, repeated, findings);
        List<Table> others = job.tables(Input.CARRY);
        carried = others.isEmpty() ? null : SourceLayer.carried(others.get(0), frame, job, findings);
        carriedAttributes = carried == null ? null : new Attributes(carried, List.of(), Set.of(), findings);
        mapPositions = MapPositions.read(job, () -> parcels.hasVertexAtOrigin(snap()), findings);
        findings.stopIfFaulty();
        warnings = findings.warnings();
    }

    /** @throws GeoAdjustException if the job has what only goes with parcels, and no parcels */
    public static void check(Job job) {
        Stream<String> given = Stream.concat(
                job.tables(Input.CARRY).stream().map(table -> Input.CARRY.name()),
                ParcelOptions.ALL.stream()
                        .filter(option -> !Objects.equals(job.settings().find(option), Settings.DEFAULTS.find(option)))
                        .map(Option::name));
        given.findFirst().filter(name -> job.tables(Input.PARCELS).isEmpty()).ifPresent(name -> {
            throw new GeoAdjustException(
                    GeoAdjustException.Kind.USAGE, "--" + name + " needs --parcels. Give that too, or leave it out.");
        });
    }

    /**
     * Nothing for a job without parcels.
     *
     * @throws GeoAdjustException with all the faults of the parcels and of the features to carry
     */
    public static Optional<ParcelInput> read(Job job, Survey survey) {
        return job.tables(Input.PARCELS).isEmpty() ? Optional.empty() : Optional.of(new ParcelInput(job, survey));
    }

    /** Where a station is on the map; NaN if that is not known. */
    Vec3 onMap(int station) {
        Station given = stations.get(station);
        Vec3 stated = mapPositions.get(given.id());
        return stated != null ? stated : frame.toCoordinates(given.position(), given.plumb());
    }

    boolean hasMapPosition(int station) {
        return mapPositions.containsKey(stations.get(station).id());
    }

    /** Metres in a unit of the map. */
    double mapUnit() {
        return Math.abs(frame.scale().x());
    }

    /** In the map's unit. */
    double snap() {
        return ParcelOptions.snap(settings) / mapUnit();
    }

    /** A distance on the map, for a message. */
    String describe(double distance) {
        return Units.of(settings).describe(Quantity.LENGTH, distance * mapUnit());
    }
}
