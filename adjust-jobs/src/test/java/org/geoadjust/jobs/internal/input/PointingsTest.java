package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.geoadjust.core.internal.model.ObservationType;
import org.junit.jupiter.api.Test;

class PointingsTest {
    private static final String HEADING = "type,from,to,value,sigma,session,active\n";
    private static final String NOWHERE = "id\nA\nB\nC\nP";
    private static final String PLACED = "id,x,y\nA,0,0\nB,0,100\nC,100,0\nP,,";

    /** Each pointing is a target, a direction and perhaps a zenith angle. */
    private static Reads reads(String stations, String... pointings) {
        StringBuilder rows = new StringBuilder(HEADING);
        for (String pointing : pointings) {
            String[] parts = pointing.split(" ", -1);
            rows.append("direction,A," + parts[0] + "," + parts[1] + ",1,s,\n");
            rows.append(parts.length > 2 ? "zenith,A," + parts[0] + "," + parts[2] + ",1,s,\n" : "");
        }
        return new Reads().stations(stations).observations(rows.toString());
    }

    private static void expect(Reads reads, double... degrees) {
        assertArrayEquals(
                degrees,
                reads.survey().network().observations().stream()
                        .filter(row -> row.type() == ObservationType.DIRECTION)
                        .mapToDouble(row -> Math.toDegrees(row.reading().value(0)))
                        .toArray(),
                1e-9);
    }

    @Test
    void aDirectionSharesTheFaceOfItsZenithAngle() {
        for (String stations : List.of(NOWHERE, PLACED)) {
            expect(reads(stations, "B 10 89", "P 230 272"), 10, 50);
            expect(reads(stations, "B 190 271", "C 280 269", "P 50 88"), 10, 100, 50);
            expect(reads(stations, "B 190 271", "C 280 269", "P 230 272"), 10, 100, 50);
            expect(reads(stations, "B 190 271", "B 10 89", "P 230 272", "P 230 272"), 10, 10, 50, 50);
        }
    }

    @Test
    void aKnownFaceOrientsTheDirectionsThatHaveOnlyPositions() {
        expect(reads(PLACED, "B 190", "B 10", "C 100 91", "P 50 88"), 10, 10, 100, 50);
        expect(reads(PLACED, "B 190", "C 280 269", "P 230 272"), 10, 100, 50);
    }

    @Test
    void directionsThatWereReducedBeforeAreLeftAlone() {
        expect(reads(NOWHERE, "B 10 89", "B 10 271", "P 50 272"), 10, 10, 50);
        expect(reads(PLACED, "C 100 269", "B 10 89", "P 50 88"), 100, 10, 50);
    }

    @Test
    void aMissingRowDoesNotCostTheOthersTheirFace() {
        String both = "direction,A,B,10,1,s,\nzenith,A,B,89,1,s,\ndirection,A,B,190,1,s,\nzenith,A,B,271,1,s,\n";
        String faceTwo = "direction,A,P,230,1,s,\nzenith,A,P,272,1,s,\n";
        expect(
                new Reads().stations(NOWHERE).observations(HEADING + both + "zenith,A,P,88,1,s,\n" + faceTwo),
                10,
                10,
                50);
        expect(
                new Reads().stations(NOWHERE).observations(HEADING + both + faceTwo + "direction,A,P,50,1,s,"),
                10,
                10,
                50,
                50);
    }

    @Test
    void theFieldFaceGoesBeforeTheZenithAngle() {
        expect(
                new Reads()
                        .stations(NOWHERE)
                        .observations("type,from,to,value,sigma,face\ndirection,A,P,50,1,1\nzenith,A,P,272,1,"),
                50);
    }

    @Test
    void aBacksightOfUnknownFaceBesideFaceTwoIsWarnedOf() {
        Reads reads = reads(PLACED, "B 10", "P 230 272");
        expect(reads, 10, 50);
        reads.warns("Nothing shows which directions to 1 station (B)");
    }

    @Test
    void anInactiveOrVerticalAngleOrOneWithoutASessionTellsToo() {
        for (String angle : List.of("zenith,A,P,272,1,s,0", "vertical,A,P,178,1,s,", "zenith,A,P,272,1,,")) {
            expect(new Reads().stations(NOWHERE).observations(HEADING + "direction,A,P,230,1,s,\n" + angle), 50);
        }
        expect(
                new Reads().stations(NOWHERE).observations(HEADING + "direction,A,P,230,1,s,\nzenith,A,P,272,1,t,"),
                230);
    }
}
