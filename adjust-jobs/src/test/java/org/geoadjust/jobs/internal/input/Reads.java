package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.network.Reading;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.table.Table;

/** Builds a job for {@link NetworkReader}: by default three stations on the plane and one distance. */
final class Reads {
    private Table stations = TextTable.of("stations.csv", "id,x,y,z,fix\nA,0,0,10,xyz\nB,100,0,11,xy\nC,0,100,12,");
    private final List<Table> observations = new ArrayList<>();
    private final List<Table> covariances = new ArrayList<>();
    private Settings settings = Settings.DEFAULTS;

    Reads stations(String text) {
        return stations(TextTable.of("stations.csv", text));
    }

    Reads stations(Table table) {
        stations = table;
        return this;
    }

    Reads observations(String text) {
        return observations(TextTable.of("obs.csv", text));
    }

    Reads observations(Table table) {
        observations.add(table);
        return this;
    }

    Reads covariances(String rows) {
        covariances.add(TextTable.of("cov.csv", "id_a,comp_a,id_b,comp_b,value\n" + rows));
        return this;
    }

    Reads with(Option<?> option, String text) {
        settings = settings.with(option, text);
        return this;
    }

    Reads allowingPaths() {
        settings = InputOptions.allowingPaths(settings);
        return this;
    }

    Job job() {
        Table distance = TextTable.of("obs.csv", "type,from_id,to_id,value,sigma\ndistance,A,B,100,0.01");
        Map<String, List<Table>> tables = Map.of(
                "stations",
                List.of(stations),
                "observations",
                observations.isEmpty() ? List.of(distance) : observations,
                "covariances",
                covariances);
        return new Job(tables, settings, List.of(), Progress.NONE);
    }

    Survey survey() {
        return NetworkReader.read(job());
    }

    Station station(int index) {
        return survey().network().stations().get(index);
    }

    Reading reading(int index) {
        return survey().network().observations().get(index).reading();
    }

    GeoAdjustException refuses(String... parts) {
        GeoAdjustException refusal = assertThrows(GeoAdjustException.class, this::survey);
        assertContains(refusal.getMessage(), parts);
        return refusal;
    }

    void warns(String... parts) {
        assertContains(survey().warnings().stream().map(Problem::message).collect(Collectors.joining("\n")), parts);
    }

    void isClean() {
        assertEquals(List.of(), survey().warnings());
    }

    private static void assertContains(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "no '" + part + "' in: " + text);
        }
    }
}
