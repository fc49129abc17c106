package org.geoadjust.process;

import static org.geoadjust.process.Features.named;
import static org.geoadjust.process.Features.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.geotools.api.data.Parameter;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.util.ProgressListener;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.process.ProcessException;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;
import org.geotools.process.RenderingProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The processes as a GeoTools program finds them. */
class ProcessesTest {
    private static final Name NETWORK = new NameImpl("adjust", "Network");
    private static final Name ELLIPSES = new NameImpl("adjust", "Ellipses");
    private static final ProcessFactory FACTORY = Processors.createProcessFactory(NETWORK);

    private static Map<String, Object> adjust(double misclosure, Map<String, ?> options, ProgressListener listener) {
        Map<String, Object> input = new HashMap<>(Features.loop(misclosure));
        input.putAll(options);
        return Processors.createProcess(NETWORK).execute(input, listener);
    }

    @Test
    void everyOptionIsDescribedTextInCamelCase() {
        for (Name name : FACTORY.getNames()) {
            for (Parameter<?> parameter : FACTORY.getParameterInfo(name).values()) {
                String help = parameter.getDescription().toString();
                assertTrue(parameter.key.matches("[a-z][A-Za-z0-9]*"), parameter.key);
                assertTrue(
                        List.of(String.class, SimpleFeatureCollection.class).contains(parameter.type), parameter.key);
                assertTrue(help.endsWith(".") && !help.contains("--"), help);
            }
        }
        assertEquals(
                List.of("deg", "gon", "dms"),
                FACTORY.getParameterInfo(NETWORK).get("angleUnit").metadata.get(Parameter.OPTIONS));
    }

    @Test
    void fillsEveryOutputWithPointsFirst() {
        Map<String, Object> result = adjust(0.003, Map.of(), null);
        Map<String, Parameter<?>> declared = FACTORY.getResultInfo(NETWORK, null);
        assertEquals("points", declared.keySet().iterator().next());
        declared.forEach((name, output) -> assertInstanceOf(output.type, result.get(name), name));
        for (Object output : result.values()) {
            if (output instanceof SimpleFeatureCollection layer) {
                assertNotNull(layer.getSchema().getName().getNamespaceURI());
                DataUtilities.list(layer)
                        .forEach(row -> assertFalse(row.getAttributes().contains(Double.NaN)));
            }
        }
        List<SimpleFeature> points = DataUtilities.list((SimpleFeatureCollection) result.get("points"));
        assertEquals(
                List.of("C", "A", "B"),
                points.stream().map(point -> point.getAttribute("id")).toList());
        assertEquals(12.998, number(points.get(0), "z"), 1e-9);
        assertNull(points.get(0).getAttribute("sd_e"));
    }

    @ParameterizedTest
    @CsvSource({"alpha,abc", "alpha,'0,05'", "weakBelow,7", "angleUnit,rad", "setAside,perhaps", "robsut,huber"})
    void aBadOptionIsRefusedByName(String option, String value) {
        ProcessException refusal = assertThrows(ProcessException.class, () -> adjust(0, Map.of(option, value), null));
        assertTrue(refusal.getMessage().contains(option), refusal.getMessage());
        assertNull(refusal.getCause());
    }

    @Test
    void compareTakesALayerForEachEpoch() {
        Map<String, Object> input = Map.of(
                "stations", Features.of("id:String,z:Double,reference:Boolean", "A|10|true", "B|11|true", "C|13|"),
                "before", Features.observations("dh|A|B|1|0.002", "dh|B|C|2|0.002", "dh|C|A|-3|0.002"),
                "after", Features.observations("dh|A|B|1|0.002", "dh|B|C|1.95|0.002", "dh|C|A|-2.95|0.002"));
        Map<String, Object> result =
                Processors.createProcess(new NameImpl("adjust", "Compare")).execute(input, null);
        SimpleFeature sunk = Features.named(Objects.requireNonNull(result.get("displacements")), "C");
        assertEquals("moved", sunk.getAttribute("status"));
        assertEquals(-0.05, number(sunk, "d_u"), 1e-9);
    }

    @Test
    void progressRisesAndACancelStopsTheJob() {
        List<Float> reports = new ArrayList<>();
        DefaultProgressListener listener = new DefaultProgressListener() {
            @Override
            public void progress(float percent) {
                reports.add(percent);
            }
        };
        adjust(0.003, Map.of(), listener);
        assertTrue(reports.size() > 1);
        assertEquals(reports.stream().sorted().toList(), reports);
        listener.setCanceled(true);
        assertTrue(assertThrows(ProcessException.class, () -> adjust(0.003, Map.of(), listener))
                .getMessage()
                .contains("cancel"));
    }

    @Test
    void twentyJobsAtOnceEqualJobsAlone() throws Exception {
        int jobs = 20;
        CyclicBarrier start = new CyclicBarrier(jobs);
        List<Callable<List<Object>>> together = new ArrayList<>();
        for (int k = 0; k < jobs; k++) {
            int job = k;
            together.add(() -> {
                start.await();
                return figures(job);
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            List<Future<List<Object>>> results = pool.invokeAll(together);
            for (int job = 0; job < jobs; job++) {
                assertEquals(figures(job), results.get(job).get());
            }
        } finally {
            pool.shutdown();
        }
    }

    private static List<Object> figures(int job) {
        Map<String, Object> result = adjust(
                0.001 * (job + 1),
                Map.of("robust", job % 2 == 0 ? "none" : "huber", "confidence", 0.5 + job / 50.0, "relative", "0.01"),
                null);
        List<Object> figures = new ArrayList<>(List.of(result.get("summary")));
        for (String layer : List.of("points", "residuals", "relative")) {
            DataUtilities.list((SimpleFeatureCollection) result.get(layer))
                    .forEach(row -> figures.add(row.getAttributes()));
        }
        return figures;
    }

    /** Thirty WMS pixels of 0.28 mm are 8.4 mm on the map. At 95% the semi-axis is a round 5 cm, which counts as large. */
    @ParameterizedTest
    @CsvSource({"1000,8.4", "50000,420"})
    void ellipsesKeepTheirSizeOnTheScreen(String scale, double semiAxis) {
        SimpleFeatureCollection points = Features.of(
                "geom:Point,id:String,ell_a:Double,ell_b:Double,ell_az:Double", "POINT (5 7)|P|0.020426|0.010213|90");
        Map<String, Object> result =
                Processors.createProcess(ELLIPSES).execute(Map.of("points", points, "scaleDenominator", scale), null);
        Envelope drawn = ((Geometry) named(result.get("ellipses"), "P").getDefaultGeometry()).getEnvelopeInternal();
        assertEquals(5 + semiAxis, drawn.getMaxX(), 1e-4 * semiAxis);
        assertEquals(7 - semiAxis / 2, drawn.getMinY(), 1e-4 * semiAxis);
    }

    @Test
    void ellipsesReadPointsJustOffTheMap() {
        FilterFactory filters = CommonFactoryFinder.getFilterFactory();
        Query view = new Query("marks", filters.bbox("geom", 0, 0, 100, 100, null), "geom", "a");
        Query read = ((RenderingProcess) Processors.createProcess(ELLIPSES)).invertQuery(Map.of(), view, null);
        SimpleFeatureCollection points =
                Features.of("geom:Point,id:String", "POINT (105 50)|near", "POINT (300 50)|far");
        assertTrue(read.retrieveAllProperties());
        assertTrue(read.getFilter().evaluate(named(points, "near")));
        assertFalse(read.getFilter().evaluate(named(points, "far")));
    }
}
