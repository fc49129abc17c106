package org.geoadjust.geoserver.internal.damage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.Problem;
import org.geoadjust.core.internal.Rows;
import org.geoadjust.core.internal.Words;
import org.geoadjust.geoserver.internal.adapter.SecuredCatalog;
import org.geoadjust.geoserver.internal.adapter.ServedLayer;
import org.geoadjust.geoserver.internal.adapter.ServerRequest;
import org.geoadjust.jobs.internal.command.Command;
import org.geoadjust.jobs.internal.command.Input;
import org.geoadjust.jobs.internal.command.Job;
import org.geoadjust.jobs.internal.command.Outcome;
import org.geoadjust.jobs.internal.table.Table;
import org.geoadjust.process.internal.feature.FeatureKey;
import org.geoadjust.process.internal.spi.Arguments;
import org.geoadjust.process.internal.spi.InputGuard;
import org.geotools.data.simple.SimpleFeatureCollection;

/** Refuses input that GeoServer has cut short or visibly damaged, and warns where damage would leave no trace. */
public final class DamageGuard implements InputGuard {
    @Override
    public void tidy(Map<String, ?> inputs) {
        new ServerRequest(inputs).dropEmptyReferences();
    }

    @Override
    public FeatureKey key(SimpleFeatureCollection features) {
        return SecuredCatalog.layerOf(features).map(ServedLayer::key).orElse(FeatureKey.NONE);
    }

    @Override
    public Outcome run(Command command, Job job, Arguments arguments) {
        Map<Reader, List<String>> read = new TreeMap<>();
        for (Input input : command.inputs()) {
            List<Object> given = arguments.all(input.name());
            for (int i = 0; i < given.size(); i++) {
                SimpleFeatureCollection features = (SimpleFeatureCollection) given.get(i);
                Table table = job.tables(input).get(i);
                FeatureLimit.refuseCut(
                        table.name(), features, new ServerRequest(arguments.given()).reference(input.name(), i));
                Reader.of(features).ifPresent(reader -> {
                    new Symptoms(
                                    reader,
                                    table,
                                    features.getSchema(),
                                    job.settings(),
                                    !job.tables(Input.PARCELS).isEmpty())
                            .refuse();
                    read.computeIfAbsent(reader, key -> new ArrayList<>()).add(table.name());
                });
            }
        }
        read.remove(Reader.SHAPEFILE);
        List<Problem> cautions = read.entrySet().stream()
                .map(entry -> Problem.of(
                        "server-reader",
                        Words.list(entry.getValue()) + ": " + entry.getKey().advice()))
                .toList();
        try {
            return command.run(
                    new Job(job.tables(), job.settings(), Rows.joined(job.warnings(), cautions), job.progress()));
        } catch (GeoAdjustException e) {
            if (cautions.isEmpty() || e.kind() == GeoAdjustException.Kind.CANCELLED) {
                throw e;
            }
            throw new GeoAdjustException(e.kind(), Rows.joined(e.problems(), cautions));
        }
    }
}
