package org.geoadjust.process;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.process.internal.feature.FeatureKey;
import org.geoadjust.process.internal.feature.LayerFeatures;
import org.geoadjust.process.internal.feature.StoreUpdate;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;

/** What a job gave. Immutable. */
public final class Result {
    private final Outcome outcome;
    private final Settings settings;

    Result(Outcome outcome, Settings settings) {
        this.outcome = outcome;
        this.settings = settings;
    }

    /** @throws NoSuchElementException if the job made no layer of this name */
    public SimpleFeatureCollection layer(String name) {
        return new LayerFeatures<>(outcome.layer(name));
    }

    /** The content of summary.json, as maps, lists, text, numbers, booleans and nulls. */
    public Map<String, @Nullable Object> summary() {
        return Collections.unmodifiableMap(outcome.summary());
    }

    /** A few plain lines: did it pass, what is wrong, what is unchecked. */
    public List<String> verdict() {
        return List.copyOf(outcome.verdict());
    }

    /** One self-contained HTML page; empty for a command that makes none. */
    public String report() {
        return outcome.html();
    }

    /**
     * Writes the adjusted positions and their quality into the stations' own store, by id, keeping the old coordinates.
     * All or nothing: in the store's transaction if it has one, which the caller then commits, and else in a new one.
     *
     * @throws GeoAdjustException if the store lacks a field that is written
     */
    public void updateStations(SimpleFeatureStore store) throws IOException {
        new StoreUpdate(store, FeatureKey.NONE, outcome.layer("points"), settings).write();
    }
}
