package org.geoadjust.formats.internal.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;
import org.geoadjust.core.internal.option.Settings;
import org.geoadjust.formats.internal.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A name that a reader gives to a set never joins it to another. */
class MadeUpSessionsTest {
    private static final String GAMA =
            """
            <gama-local><network axes-xy="en" angles="left-handed"><points-observations>
            <point id="A" x="0" y="0" fix="xy"/><point id="B" x="0" y="100" fix="xy"/><point id="P" x="100" y="0" adj="xy"/>
            <obs from="A"><direction to="B" val="0" stdev="10"/><direction to="P" val="100" stdev="10"/>
            <distance to="P" val="100" stdev="2"/></obs></points-observations></network></gama-local>
            """;

    @TempDir
    Path folder;

    /** With a second set at A, whose circle is turned by 30 degrees. */
    private BookRun with(String document, String session, String more) throws IOException {
        Path table = Files.writeString(
                folder.resolve("o.csv"),
                "id,type,from_id,to_id,value,sigma,session\na,direction,A,B,30,3," + session
                        + "\nb,direction,A,P,120,3," + session + "\n" + more);
        return BookRun.of(
                BookRun.SIGMAS,
                Map.of("observations", List.of(Sources.open(table.toString(), Settings.DEFAULTS))),
                document);
    }

    private static double vtpv(BookRun run) {
        return Double.parseDouble(String.valueOf(run.outcome().summary().get("vtpv")));
    }

    /** Five observations less two coordinates and two orientations leave one degree of freedom. */
    @Test
    void aGamaSetStaysApartFromATablesSessionOfItsName() throws IOException {
        BookRun run =
                with(GAMA, "S1", "").assertAt("P", new Vec3(100, 0, Double.NaN)).assertWarns("called S1:2.");
        assertEquals(1, run.dof());
        assertEquals(0, vtpv(run), 1e-6);
        assertEquals("S1", run.value("observations", "a", "session"));
        assertEquals("S1:2", run.value("observations", "1", "session"));
    }

    @Test
    void theNewNameIsUnusedToo() throws IOException {
        BookRun run = with(GAMA, "S1", "c,direction,A,B,50,3,S1:2\nd,direction,A,P,140,3,S1:2\n");
        assertEquals(0, vtpv(run), 1e-6);
        assertEquals("S1:3", run.value("observations", "1", "session"));
    }

    @Test
    void aFieldBooksSetStaysApartFromAnEarlierImportOfAFileOfItsName() throws IOException {
        String book = "C A 0 0 ! !\nC B 100 0 ! !\nDB A\nDN B 0-00-00\nDM P 90-00-00 100\nDE\n";
        String name = with(book, "other", "").value("observations", "book1:4:direction", "session");
        BookRun run = with(book, name, "").assertWarns("called " + name + ":2.");
        assertEquals(0, vtpv(run), 1e-6);
    }

    @Test
    void aDynamlSetStaysApartToo() throws IOException {
        String station =
                "<DnaStation><Name>%s</Name><Constraints>%s</Constraints><Type>LLH</Type><StationCoord><Name>%1$s</Name>"
                        + "<XAxis>%s</XAxis><YAxis>%s</YAxis><Height>0</Height></StationCoord></DnaStation>";
        String file = "<DnaXmlFormat type=\"Combined File\" referenceframe=\"GDA2020\" epoch=\"01.01.2020\">"
                + Words.format(station, "A", "CCC", "-30.0000", "135.0000")
                + Words.format(station, "B", "CCC", "-29.5957", "135.0000")
                + Words.format(station, "P", "FCC", "-30.0000", "135.0004")
                + "<DnaMeasurement><Type>D</Type><Ignore/><First>A</First><Second>B</Second><Value>0</Value><StdDev>3</StdDev>"
                + "<Total>1</Total><Directions><Ignore/><Target>P</Target><Value>90</Value><StdDev>3</StdDev></Directions>"
                + "</DnaMeasurement></DnaXmlFormat>";
        assertEquals(0, vtpv(with(file, "D1", "").assertWarns("called D1:2.")), 1e-6);
    }

    /** Two settings of the circle, 50 gon apart, in a file without line ends. */
    @Test
    void setsThatStartInOneLineStayApart() {
        String group =
                "<ObservationGroup setupID=\"S\"><Backsight circle=\"%s\"><BacksightPoint name=\"B\"/></Backsight>"
                        + "<RawObservation horizAngle=\"%1$s\" zenithAngle=\"100\" slopeDistance=\"100\"><TargetPoint name=\"B\"/></RawObservation>"
                        + "<RawObservation horizAngle=\"%s\" zenithAngle=\"100\" slopeDistance=\"20\"><TargetPoint name=\"%s\"/></RawObservation>"
                        + "</ObservationGroup>";
        BookRun run = BookRun.of(
                "<LandXML><Units><Metric linearUnit=\"meter\" angularUnit=\"grads\" directionUnit=\"grads\"/></Units>"
                        + "<CgPoints><CgPoint name=\"A\">0 0 0</CgPoint><CgPoint name=\"B\">100 0 0</CgPoint></CgPoints>"
                        + "<Survey><InstrumentSetup id=\"S\" stationName=\"A\"/>"
                        + Words.format(group, "0", "100", "P")
                        + Words.format(group, "50", "250", "Q")
                        + "</Survey></LandXML>");
        run.assertAt("P", new Vec3(20, 0, 0)).assertAt("Q", new Vec3(0, -20, 0));
        assertEquals(0, vtpv(run), 1e-6);
    }

    @Test
    void aNameThatCollidesWithNothingStays() throws IOException {
        assertEquals("S1", with(GAMA, "S2", "").value("observations", "1", "session"));
    }
}
