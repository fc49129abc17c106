package org.geoadjust.core.internal.estimation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.engine.Adjuster;
import org.geoadjust.core.internal.fault.FaultCatalogue;
import org.geoadjust.core.internal.geodesy.Axes;
import org.geoadjust.core.internal.geodesy.Plumb;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.model.ObservationType;
import org.geoadjust.core.internal.network.Network;
import org.geoadjust.core.internal.network.Observation;
import org.geoadjust.core.internal.network.Station;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ModelOptions;
import org.geoadjust.core.internal.option.QualityOptions;
import org.geoadjust.core.internal.result.Adjustment;
import org.geoadjust.core.internal.result.Fault;
import org.geoadjust.core.internal.result.FaultKind;
import org.geoadjust.core.internal.result.Findings;
import org.geoadjust.core.internal.result.PointResult;
import org.geoadjust.core.internal.result.PointStatus;
import org.geoadjust.core.internal.result.SetupResult;
import org.geoadjust.core.internal.result.Status;
import org.geoadjust.core.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plants faults, and compares the repair with the truth, or with a plain adjustment of a network that was repaired by hand. */
class FaultSearchTest {
    private static final double SECOND = Sketch.SECOND;

    private static Adjustment search(Network network, Object... options) {
        return Adjuster.adjust(network, Sketch.options(options).with(EstimationOptions.SNOOP, "search"), Progress.NONE);
    }

    private static Findings findings(Adjustment result) {
        return Objects.requireNonNull(result.findings());
    }

    private static Fault only(Adjustment result, FaultKind kind) {
        List<Fault> faults = findings(result).faults();
        assertEquals(List.of(kind), faults.stream().map(Fault::kind).toList());
        return faults.get(0);
    }

    private static void assertSame(Adjustment expected, Adjustment result) {
        assertEquals(expected.summary().dof(), result.summary().dof());
        assertEquals(expected.summary().vtpv(), result.summary().vtpv(), 1e-4);
        for (int k = 0; k < expected.points().size(); k++) {
            PointResult one = expected.points().get(k);
            PointResult other = result.points().get(k);
            assertEquals(one.position().x(), other.position().x(), 1e-6);
            assertEquals(one.position().y(), other.position().y(), 1e-6);
            assertEquals(one.covariance().xx(), other.covariance().xx(), 1e-10);
        }
    }

    private static void assertTruth(Sketch sketch, Adjustment result) {
        for (int k = 0; k < result.points().size(); k++) {
            PointResult point = result.points().get(k);
            Vec3 adjusted = Axes.pick(
                    point.observed(), point.position(), sketch.truth(k).position());
            Vec3 place = result.network().surface().site(adjusted, Plumb.NONE).cartesian();
            assertEquals(
                    0,
                    place.minus(sketch.truth(k).cartesian()).length(),
                    2e-5,
                    point.station().id());
        }
    }

    /** Four held corners. */
    private static Sketch cadastral(long seed, double noise) {
        Sketch sketch = Sketch.plane(seed).noise(noise);
        return sketch.grid(4, k -> k == 0 || k == 3 || k == 12 || k == 15 ? Axes.XY : Axes.NONE, sketch::line);
    }

    /** Each station is the base of a session. */
    private static Sketch gnss(long seed, double noise) {
        Sketch sketch = Sketch.ellipsoid(seed).noise(noise);
        return sketch.grid(
                4, k -> k == 0 || k == 3 || k == 15 ? Axes.XYZ : Axes.NONE, (a, b) -> sketch.baseline("s" + a, a, b));
    }

    private static Sketch spatial(long seed) {
        Sketch sketch = Sketch.plane(seed).noise(0);
        return sketch.grid(3, k -> k == 0 || k == 8 ? Axes.XYZ : Axes.NONE, (a, b) -> sketch.line(a, b)
                .observe(ObservationType.SLOPE, 0.001, a, b)
                .observe(ObservationType.ZENITH, 2 * SECOND, a, b)
                .observe(ObservationType.ZENITH, 2 * SECOND, a, b)
                .observe(ObservationType.DH, 0.002, a, b));
    }

    private static Sketch moved(Sketch sketch, String id, double east, double north) {
        return sketch.change(id, mark -> mark.withPosition(mark.position().plus(new Vec3(east, north, 0))));
    }

    /** Books heights of instrument and target for the rows that pass a test, although both were zero. */
    private static Sketch booked(Sketch sketch, Predicate<Observation> which, double hi, double ht) {
        for (int index = 0; index < sketch.network().observations().size(); index++) {
            sketch.edit(
                    index,
                    o -> !which.test(o)
                            ? o
                            : new Observation(
                                    o.id(),
                                    o.type(),
                                    o.from(),
                                    o.to(),
                                    o.third(),
                                    o.reading(),
                                    hi,
                                    ht,
                                    o.session(),
                                    o.group(),
                                    true,
                                    false,
                                    o.origin()));
        }
        return sketch;
    }

    /** The vectors cannot tell the two apart, so each has about an even chance, and the control is spared. */
    @Test
    void theHeightOfABaseMarkIsTheRivalOfItsAntenna() {
        Sketch sketch =
                gnss(2, 0).change("0", mark -> mark.withPosition(mark.position().plus(new Vec3(0, 0, 1.5))));
        Fault fault = only(search(sketch.network()), FaultKind.ANTENNA_HEIGHT);
        Fault rival = fault.rivals().get(0);
        assertEquals(List.of(FaultKind.HELD_MARK, 0), List.of(rival.kind(), rival.station()));
        assertEquals(0.5, fault.probability(), 0.03);
        assertEquals(0.5, rival.probability(), 0.03);
        assertEquals(-1.5, rival.shift().z(), 1e-3);
    }

    @Test
    void aCleanNetworkIsLeftAsItIs() {
        Adjustment result = search(cadastral(1, 1).network());
        assertEquals(List.of(), findings(result).faults());
        assertEquals(List.of(), Sketch.observations(result, Status.OUTLIER));
        assertSame(cadastral(1, 1).adjust(), result);
    }

    @Test
    void blundersAreRejectedAsIfTheyWereInactive() {
        Adjustment result = search(
                cadastral(2, 1).blunder(14, 0.05).blunder(48, 40 * SECOND).network());
        assertEquals(List.of("15", "49"), Sketch.observations(result, Status.OUTLIER));
        assertEquals(0.99, findings(result).ofObservation(14));
        assertSame(
                cadastral(2, 1)
                        .edit(14, Observation::deactivated)
                        .edit(48, Observation::deactivated)
                        .adjust(),
                result);
    }

    @Test
    void aMovedMarkIsReleasedWhateverTheSize() {
        for (double size : new double[] {0.05, 3, 80}) {
            Adjustment result = search(moved(cadastral(3, 1), "3", size, -size).network());
            Fault fault = only(result, FaultKind.HELD_MARK);
            assertEquals(Set.of(3), findings(result).released());
            assertEquals(-size, fault.shift().x(), 0.01);
            assertEquals(fault.shift().y(), result.points().get(3).shift().y(), 1e-4);
            assertEquals(PointStatus.SUSPECT, result.points().get(3).status());
            assertSame(cadastral(3, 1).change("3", Station::freed).adjust(), result);
        }
    }

    @Test
    void ofTwoMarksEitherIsAsLikelyAndOnlyTheCheckedAxisIsReleased() {
        Sketch sketch = Sketch.plane(4).noise(0);
        sketch.grid(3, k -> k == 0 || k == 2 ? Axes.XY : Axes.NONE, sketch::line);
        Adjustment result = search(moved(sketch, "2", 0.1, 0).network());
        Fault fault = only(result, FaultKind.HELD_MARK);
        assertEquals(Axes.X, Axes.known(fault.shift()));
        assertEquals(2 - fault.station(), fault.rivals().get(0).station());
        assertEquals(1, fault.probability() + fault.rivals().get(0).probability(), 0.01);
        assertEquals(0.5, fault.probability(), 0.25);
        assertEquals(0, result.summary().defect());
        assertEquals(0, result.summary().vtpv(), 1e-4);
    }

    /** One rough azimuth is all that checks the marks across their line. A small move along it shows, and one across would not. */
    @Test
    void aMarkThatMovedLittleIsReleasedInItsWeakAxisToo() {
        Sketch sketch = Sketch.plane(4)
                .noise(0)
                .station("A", 0, 0, 0, Axes.XY)
                .station("N", 200, 0, 0)
                .station("C", 400, 0, 0, Axes.XY);
        for (int k = 0; k < 3; k++) {
            sketch.observe(ObservationType.DISTANCE, 0.001, "A", "N")
                    .observe(ObservationType.DISTANCE, 0.001, "N", "C")
                    .observe(ObservationType.AZIMUTH, SECOND, "N", "C");
        }
        sketch.observe(ObservationType.AZIMUTH, 15 * SECOND, "A", "N");
        Adjustment result = search(moved(sketch, "C", 0.004, 0.004).network());
        Fault fault = only(result, FaultKind.HELD_MARK);
        Fault ofC = fault.station() == 2 ? fault : fault.rivals().get(0);
        assertEquals(-0.004, ofC.shift().x(), 1e-5);
        assertEquals(-0.004, ofC.shift().y(), 1e-5);
    }

    @Test
    void aMarkIsReleasedWhereAConditionHangsOnIt() {
        Sketch sketch = cadastral(5, 0)
                .observe(ObservationType.DISTANCE, 0.001, "3", "6")
                .hold();
        Adjustment result = search(moved(sketch, "3", 0.06, 0.04).network());
        assertEquals(-0.06, only(result, FaultKind.HELD_MARK).shift().x(), 1e-4);
        assertTruth(sketch, result);
    }

    @Test
    void anAntennaHeightIsEstimatedAndItsBaselinesStay() {
        for (String sigma : List.of("0", "0.004")) {
            Sketch sketch = booked(gnss(6, 0), row -> row.from() == 5, 0.12, 0);
            Adjustment result =
                    search(sketch.network(), ModelOptions.CENTRING, sigma, ModelOptions.HEIGHT_SIGMA, sigma);
            Fault fault = only(result, FaultKind.ANTENNA_HEIGHT);
            assertEquals(-0.12, fault.size(), 1e-5);
            assertEquals(List.of(), Sketch.observations(result, Status.OUTLIER));
            List<SetupResult> blamed = result.setups().stream()
                    .filter(setup -> setup.status() == Status.OUTLIER)
                    .toList();
            assertEquals(
                    List.of("s5"), blamed.stream().map(SetupResult::session).toList());
            assertEquals(-0.12, blamed.get(0).error().z(), 1e-5);
            assertEquals(0.99, findings(result).ofSetup(result.setups().indexOf(blamed.get(0))));
            assertEquals(List.of("5"), Sketch.points(result, PointStatus.SUSPECT));
            assertTruth(sketch, result);
        }
    }

    @Test
    void aWholeVectorIsOneFault() {
        Sketch sketch = gnss(7, 0).blunder(13, new Vec3(0.1, -0.2, 0.15));
        Adjustment result = search(sketch.network());
        assertEquals(
                new Vec3(0.1, -0.2, 0.15).length(),
                only(result, FaultKind.VECTOR).size(),
                1e-5);
        assertTruth(sketch, result);
    }

    @Test
    void heightsOfInstrumentsAndTargetsAreEstimated() {
        Sketch instrument = booked(spatial(8), row -> row.from() == 4 && FaultCatalogue.needsHeights(row), 0.1, 0);
        Adjustment result = search(instrument.network());
        assertEquals(-0.1, only(result, FaultKind.INSTRUMENT_HEIGHT).size(), 1e-5);
        assertTruth(instrument, result);
        Sketch target =
                booked(spatial(8), row -> row.from() == 4 && row.to() == 5 && FaultCatalogue.needsHeights(row), 0, 1.3);
        result = search(target.network());
        assertEquals(-1.3, only(result, FaultKind.TARGET_HEIGHT).size(), 1e-4);
        assertTruth(target, result);
    }

    @Test
    void grossBlundersAreJudgedAtTheTrueShape() {
        Sketch sketch = cadastral(9, 0).blunder(14, 90).blunder(60, 1.0).blunder(80, 0.04);
        Adjustment result = search(sketch.network());
        assertEquals(List.of("15", "61", "81"), Sketch.observations(result, Status.OUTLIER));
        assertTruth(sketch, result);
    }

    @Test
    void freeNetworksWeightedControlAndParametersAreSearched() {
        Adjustment free = search(cadastral(10, 1).blunder(14, 0.05).network(), ModelOptions.FREE, true);
        assertSame(cadastral(10, 1).edit(14, Observation::deactivated).adjust(ModelOptions.FREE, true), free);
        Sketch weighted = moved(cadastral(10, 0), "3", 0.1, 0.1)
                .change("3", Station::freed)
                .weighted("3", new Vec3(0.005, 0.005, Double.NaN));
        Adjustment result = search(weighted.network());
        assertEquals(List.of("control:3"), Sketch.observations(result, Status.OUTLIER));
        assertTruth(weighted, result);
        Adjustment scaled =
                search(moved(cadastral(10, 1), "3", 0.1, 0.1).network(), ModelOptions.ESTIMATE, "scale=distance");
        assertSame(
                cadastral(10, 1).change("3", Station::freed).adjust(ModelOptions.ESTIMATE, "scale=distance"), scaled);
    }

    @Test
    void varianceFactorsAreEstimatedOnTheRepairedNetwork() {
        Adjustment result = search(moved(cadastral(11, 2), "3", 0.2, 0.2).network(), EstimationOptions.VCE, "joint");
        Adjustment expected = cadastral(11, 2).change("3", Station::freed).adjust(EstimationOptions.VCE, "before");
        only(result, FaultKind.HELD_MARK);
        for (int group = 0; group < 2; group++) {
            assertEquals(
                    expected.summary().groups().get(group).factor(),
                    result.summary().groups().get(group).factor(),
                    1e-3);
        }
    }

    @Test
    void optimisticSigmasAreRaisedAndNotTakenForBlunders() {
        for (double factor : new double[] {2, 6}) {
            Adjustment result =
                    search(cadastral(12, factor).blunder(14, 0.06 * factor).network());
            assertEquals(List.of("15"), Sketch.observations(result, Status.OUTLIER));
            assertEquals(result.summary().sigma0(), findings(result).sigmaFactor(), 0.1 * factor);
            Sketch.warning(result, FaultSearch.SIGMAS_RAISED);
        }
    }

    /** A held mark, and a ring of three new ones that is levelled so many times. */
    private static Sketch ring(Sketch sketch, String name, int closures) {
        sketch.station(name + "0", 0, 0, 10, Axes.Z)
                .station(name + "1", 1, 0, 11)
                .station(name + "2", 2, 0, 12);
        sketch.observe(ObservationType.DH, 0.001, name + "0", name + "1")
                .observe(ObservationType.DH, 0.001, name + "1", name + "2");
        for (int k = 0; k < closures; k++) {
            sketch.observe(ObservationType.DH, 0.001, name + "2", name + "0");
        }
        return sketch;
    }

    @Test
    void twoSectionsOfOneLineShareTheBlameAndWidenTheStationBetweenThem() {
        Adjustment result = search(
                ring(Sketch.plane(13).noise(0), "", 4).blunder(1, 0.1).network(), QualityOptions.VARIANCE, "apriori");
        Fault fault = only(result, FaultKind.COMPONENT);
        assertEquals(List.of(0), fault.observations());
        assertEquals(List.of(1), fault.rivals().get(0).observations());
        assertEquals(0.5, findings(result).ofObservation(0), 0.02);
        assertEquals(0.5, findings(result).ofObservation(1), 0.02);
        // Station 1 is right or 0.1 m off with equal chances, and station 2 is right either way.
        assertEquals(
                0.5 * 0.1 * 0.1,
                findings(result).wide(1, result.points().get(1)).zz(),
                1e-4);
        assertEquals(
                0.001 * 0.001 / 4,
                findings(result).wide(2, result.points().get(2)).zz(),
                5e-8);
    }

    /** Nothing tells twins apart, however many of their components are wrong. Stated chances are to be right within 0.1. */
    @ParameterizedTest
    @CsvSource({"0.3, 0, 0", "0.3, 0, 0.04", "5, 0.04, 0", "0.3, 0.2, 0.1"})
    void aBaselineMeasuredTwiceSharesEachFaultEvenly(double x, double y, double z) {
        Sketch sketch =
                Sketch.ellipsoid(3).noise(0).station("A", 0, 0, 10, Axes.XYZ).station("B", 900, 200, 20);
        sketch.baseline("1", "A", "B").baseline("2", "A", "B").blunder(0, new Vec3(x, y, z));
        Findings findings = findings(search(sketch.network()));
        assertFalse(findings.faults().isEmpty());
        for (Fault fault : findings.faults()) {
            double rival = fault.rivals().get(0).probability();
            assertTrue(fault.probability() + rival <= 1.01, fault.probability() + " and " + rival);
            assertEquals(0.5, fault.probability(), 0.1);
            assertEquals(0.5, rival, 0.1);
        }
    }

    @Test
    void eachPartIsSearchedAloneAndKeepsItsLastCheck() {
        Sketch sketch = Sketch.plane(14).noise(0);
        for (int part = 0; part < 300; part++) {
            ring(sketch, part + ".", part == 0 ? 1 : 4).blunder(-1, part % 3 == 0 ? 0.03 : 0);
        }
        Findings findings = findings(search(sketch.network()));
        assertEquals(300, findings.parts());
        assertEquals(100, findings.faults().size());
        assertEquals(
                List.of(List.of(0)),
                findings.faults().stream()
                        .filter(fault -> !fault.repaired())
                        .map(Fault::observations)
                        .toList());
        assertEquals(1 / 3.0, findings.ofObservation(2), 0.01);
    }

    @Test
    void fixesFromBearingsAreSearchedOneByOne() {
        Sketch sketch = Sketch.plane(15).noise(0).station("a", 300, 200, 0).station("b", -200, 400, 0);
        for (int k = 0; k < 6; k++) {
            sketch.station("r" + k, 2000 * Math.sin(k), 2000 * Math.cos(k), 0, Axes.XY)
                    .observe(ObservationType.AZIMUTH, 10 * SECOND, "r" + k, "a")
                    .observe(ObservationType.AZIMUTH, 10 * SECOND, "r" + k, "b");
        }
        Adjustment result = search(sketch.blunder(7, 400 * SECOND).network());
        assertEquals(List.of(7), only(result, FaultKind.COMPONENT).observations());
        assertTruth(sketch, result);
    }
}
