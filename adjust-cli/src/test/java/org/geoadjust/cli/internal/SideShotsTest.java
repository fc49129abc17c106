package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SideShotsTest {
    private static final String STATIONS =
            "id,x,y,z,fix\nA,0,0,0,xyz\nB,100,0,0,xyz\nSHOT,,,,\nROVER,,,,\nTWICE,,,,\nSPUR,,,,\nEND,,,,\n";
    private static final String OBSERVATIONS =
            """
            id,type,from_id,to_id,value,sigma,dx,dy,dz,session
            back,direction,A,B,0,3,,,,1
            base,distance,A,B,100.002,0.002,,,,1
            s1,direction,A,SHOT,40,3,,,,1
            s2,slope,A,SHOT,30,0.002,,,,1
            s3,zenith,A,SHOT,88,3,,,,1
            p1,direction,A,SPUR,90,3,,,,1
            p2,distance,A,SPUR,50,0.002,,,,1
            p3,direction,SPUR,A,0,3,,,,2
            e1,direction,SPUR,END,120,3,,,,2
            e2,distance,SPUR,END,20,0.002,,,,2
            r1,gnss,B,ROVER,,0.01,10,10,1,3
            t1,gnss,B,TWICE,,0.01,20,10,1,4
            t2,gnss,B,TWICE,,0.01,20.01,10,1,5
            """;

    @TempDir
    Path folder;

    private static Set<String> side(Written result, String layer) {
        return result.layer(layer).values().stream()
                .filter(row -> row.get("side").equals("1"))
                .map(row -> row.get("id"))
                .collect(Collectors.toSet());
    }

    @Test
    void aSideShotHangsOnOneSightAndCarriesNothing() throws IOException {
        Written result = new Tables(folder, STATIONS, OBSERVATIONS).run("adjust");
        assertEquals(Set.of("SHOT", "ROVER", "END"), side(result, "points"));
        assertEquals(Set.of("s1", "s2", "s3", "e1", "e2", "r1"), side(result, "observations"));
        assertEquals(List.of("END", "ROVER", "SHOT", "SPUR"), result.with("no_check", "points"));
        assertTrue(result.listed("no_check").containsAll(List.of("s1", "p1", "r1")));
        assertEquals(3, result.summary().required("side_shots").asInt());
    }

    @Test
    void theVerdictNamesOnlyTheRealWeaknesses() throws IOException {
        String said = new Tables(folder, STATIONS, OBSERVATIONS).said("adjust");
        assertTrue(said.contains("Nothing checks observations back, p1, p2, p3."), said);
        assertTrue(said.contains("would move stations SPUR."), said);
        assertTrue(said.contains("3 side shots"), said);
    }
}
