package org.geoadjust.process;

import static org.geoadjust.process.Features.named;
import static org.geoadjust.process.Features.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicInteger;
import org.geoadjust.core.GeoAdjustException;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.memory.MemoryDataStore;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Point;

class GeoAdjustTest {
    private static final String OWN = "geom:Point,id:String,fix:String,owner:String";
    private static final String WRITTEN = ",old_x:Double,old_y:Double,old_z:Double,sd_e:Double,sd_n:Double,sd_u:Double,"
            + "ell_a:Double,ell_b:Double,ell_az:Double,radius:Double,status:String";

    /** They put C at (0, 40). */
    private static final SimpleFeatureCollection DISTANCES =
            Features.observations("distance|A|C|40|0.01", "distance|B|C|50|0.01");

    private static SimpleFeatureStore store(String further) throws IOException {
        String blanks = further.replaceAll("[^,]", "").replace(',', '|');
        SimpleFeatureCollection marks = Features.of(
                OWN + further,
                "POINT (1 39)|C||parish" + blanks,
                "POINT (0 0)|A|xy|" + blanks,
                "POINT (30 0)|B|xy|" + blanks);
        return (SimpleFeatureStore) new MemoryDataStore(marks).getFeatureSource("marks");
    }

    private static Result adjust(SimpleFeatureStore store) throws IOException {
        return GeoAdjust.adjust(store.getFeatures(), DISTANCES, Map.of());
    }

    private static void assertUntouched(SimpleFeatureStore store) throws IOException {
        assertEquals(39, ((Point) named(store.getFeatures(), "C").getDefaultGeometry()).getY());
        assertNull(named(store.getFeatures(), "C").getAttribute("status"));
    }

    @Test
    void givesLayersAndASummary() {
        Result result = GeoAdjust.run("adjust", Features.loop(0.003));
        assertEquals(10.999, number(named(result.layer("points"), "B"), "z"), 1e-9);
        assertEquals(1, result.summary().get("dof"));
        assertEquals(0.75, (Double) result.summary().get("vtpv"), 1e-9);
        assertEquals(List.of(), result.summary().get("outliers"));
        assertThrows(NoSuchElementException.class, () -> result.layer("relative"));
        assertEquals(
                GeoAdjustException.Kind.USAGE,
                assertThrows(GeoAdjustException.class, () -> GeoAdjust.run("adjust", Map.of("alfa", 0.01)))
                        .kind());
    }

    @Test
    void namesOptionsAsParameters() {
        Map<String, Object> parameters = new HashMap<>(Features.loop(0.003));
        parameters.put("weakBelow", "much");
        GeoAdjustException refusal = assertThrows(GeoAdjustException.class, () -> GeoAdjust.run("adjust", parameters));
        assertEquals(GeoAdjustException.Kind.USAGE, refusal.kind());
        assertTrue(refusal.getMessage().startsWith("weakBelow cannot be 'much'"), refusal.getMessage());

        SimpleFeatureCollection marks = Features.of(OWN, "|C||", "|D||", "POINT (0 0)|A|xy|", "POINT (30 0)|B|xy|");
        SimpleFeatureCollection loose = Features.observations("distance|A|B|30|0.01", "distance|A|C|40|0.01");
        String advice = assertThrows(GeoAdjustException.class, () -> GeoAdjust.adjust(marks, loose, Map.of()))
                .getMessage();
        assertTrue(advice.contains("setAside") && !advice.contains("--"), advice);
    }

    @Test
    void tellsItsProgressAndCanBeCancelled() {
        List<Float> told = new ArrayList<>();
        NullProgressListener listener = new NullProgressListener() {
            @Override
            public void progress(float percent) {
                told.add(percent);
            }
        };
        assertEquals(
                1,
                GeoAdjust.run("adjust", Features.loop(0.003), listener)
                        .summary()
                        .get("dof"));
        assertTrue(told.size() > 2, told.toString());
        assertEquals(told.stream().sorted().distinct().toList(), told);

        listener.setCanceled(true);
        assertEquals(
                GeoAdjustException.Kind.CANCELLED,
                assertThrows(GeoAdjustException.class, () -> GeoAdjust.run("adjust", Features.loop(0.003), listener))
                        .kind());
    }

    @Test
    void writesBackAndKeepsTheFirstCoordinates() throws IOException {
        SimpleFeatureStore store = store(WRITTEN);
        for (int round = 0; round < 2; round++) {
            adjust(store).updateStations(store);
            SimpleFeature mark = named(store.getFeatures(), "C");
            assertEquals(0, ((Point) mark.getDefaultGeometry()).getX(), 1e-6);
            assertEquals(40, ((Point) mark.getDefaultGeometry()).getY(), 1e-6);
            assertEquals(39, number(mark, "old_y"));
            assertEquals(0.01, number(mark, "sd_n"), 1e-6);
            assertEquals("no_check", mark.getAttribute("status"));
            assertEquals("parish", mark.getAttribute("owner"));
        }
    }

    /** The distances put D at (30, 40.1), and C at (0, 40). */
    @Test
    void neverWritesBackAMarkThatTheSearchReleased() throws IOException {
        String blanks = WRITTEN.replaceAll("[^,]", "").replace(',', '|');
        SimpleFeatureStore store = (SimpleFeatureStore) new MemoryDataStore(Features.of(
                        OWN + WRITTEN,
                        "POINT (1 39)|C||" + blanks,
                        "POINT (0 0)|A|xy|" + blanks,
                        "POINT (30 0)|B|xy|" + blanks,
                        "POINT (30 40)|D|xy|" + blanks,
                        "POINT (60 80)|E|xy|" + blanks,
                        "POINT (30 80)|F|xy|" + blanks))
                .getFeatureSource("marks");
        SimpleFeatureCollection distances = Features.observations(
                "distance|A|C|40|0.001",
                "distance|B|C|50|0.001",
                "distance|F|C|50|0.001",
                "distance|A|D|50.08|0.001",
                "distance|B|D|40.1|0.001",
                "distance|E|D|49.92|0.001",
                "distance|F|D|39.9|0.001");
        Result result = GeoAdjust.adjust(store.getFeatures(), distances, Map.of("snoop", "search"));
        assertEquals(List.of("D"), result.summary().get("released"));
        assertEquals(40.1, number(named(result.layer("points"), "D"), "y"), 0.001);
        result.updateStations(store);
        assertEquals(40, ((Point) named(store.getFeatures(), "D").getDefaultGeometry()).getY());
        assertNull(named(store.getFeatures(), "D").getAttribute("status"));
        assertEquals(40, ((Point) named(store.getFeatures(), "C").getDefaultGeometry()).getY(), 0.001);
    }

    @Test
    void leavesTheCommitToACallerWithATransaction() throws IOException {
        SimpleFeatureStore store = store(WRITTEN);
        try (Transaction transaction = new DefaultTransaction()) {
            store.setTransaction(transaction);
            adjust(store).updateStations(store);
            assertEquals("no_check", named(store.getFeatures(), "C").getAttribute("status"));
            transaction.rollback();
            assertUntouched(store);
        }
    }

    @Test
    void aFailureHalfWayChangesNothing() throws IOException {
        SimpleFeatureStore store = store(WRITTEN);
        AtomicInteger writes = new AtomicInteger();
        SimpleFeatureStore failing = (SimpleFeatureStore) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {SimpleFeatureStore.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("modifyFeatures") && writes.incrementAndGet() == 3) {
                        throw new IOException("The disk is full.");
                    }
                    return method.invoke(store, arguments);
                });
        Result result = adjust(store);
        assertThrows(IOException.class, () -> result.updateStations(failing));
        assertUntouched(store);
    }

    @Test
    void keepsAStatusOfTheOwners() throws IOException {
        SimpleFeatureStore bare = store(WRITTEN);
        bare.modifyFeatures("status", "found", Filter.INCLUDE);
        Result result = adjust(bare);
        assertTrue(assertThrows(GeoAdjustException.class, () -> result.updateStations(bare))
                .getMessage()
                .contains("adj_status"));

        SimpleFeatureStore store = store(WRITTEN + ",adj_status:String");
        store.modifyFeatures("status", "found", Filter.INCLUDE);
        result.updateStations(store);
        assertEquals("found", named(store.getFeatures(), "C").getAttribute("status"));
        assertEquals("no_check", named(store.getFeatures(), "C").getAttribute("adj_status"));
        assertEquals(1.0, named(store.getFeatures(), "C").getAttribute("old_x"));
    }

    @Test
    void refusesAStoreThatWouldLoseFigures() throws IOException {
        for (String fields :
                List.of(WRITTEN.replace(",old_x:Double", ""), WRITTEN.replace("old_x:Double", "old_x:Float"))) {
            SimpleFeatureStore store = store(fields);
            Result result = adjust(store);
            assertTrue(assertThrows(GeoAdjustException.class, () -> result.updateStations(store))
                    .getMessage()
                    .contains("old_x"));
            assertUntouched(store);
        }
    }
}
