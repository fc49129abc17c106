package org.geoadjust.formats.internal.network;

import java.util.Map;
import java.util.TreeMap;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.geodesy.Vec3;

/**
 * Invented files in every format. In those of total stations the instrument stands 1.5 m over A (1000, 2000, 100) and
 * reads 10°30' to B, which lies 100 m due east. It then reads 70°30' and a zenith angle of 60° to a prism 1.3 m over P,
 * 100 m away. So P lies at an azimuth of 150°: 25√3 m east, 75 m south and 50.2 m up.
 */
final class BookSamples {
    static final Vec3 P = new Vec3(1000 + 25 * Math.sqrt(3), 1925, 150.2);

    static final String GSI =
            """
            110001+0000000B 81..10+01100000 82..10+02000000
            110002+0000000A 84..10+01000000 85..10+02000000 86..10+00100000 88..10+00001500
            110003+0000000B 21.324+01030000 87..10+00001300
            110004+0000000P 21.323+07050000 22.324+06000000 31..06+01000000 51..1.+0008-034 71....+000FENCE
            """;

    /** The prism's constant and 100 ppm are still to be applied, and face two has a larger sigma. */
    static final String JOB_XML =
            """
            <JOBFile><FieldBook>
            <PointRecord ID="1"><Name>A</Name><Method>Coordinates</Method><SurveyMethod>KeyedIn</SurveyMethod>
              <Grid><North>2000</North><East>1000</East><Elevation>100</Elevation></Grid></PointRecord>
            <AtmosphereRecord ID="2"><PPM>100</PPM></AtmosphereRecord>
            <StationRecord ID="3"><StationName>A</StationName><TheodoliteHeight>1.5</TheodoliteHeight>
              <AtmosphereID>2</AtmosphereID></StationRecord>
            <PointRecord ID="4"><Name>B</Name><Method>AzimuthOnly</Method><SourcePoint>A</SourcePoint>
              <Azimuth>90</Azimuth></PointRecord>
            <BackBearingRecord ID="5"><BackSight>B</BackSight><Face1HorizontalCircle>10.5</Face1HorizontalCircle>
              </BackBearingRecord>
            <TargetRecord ID="6"><PrismConstant>-0.03</PrismConstant><TargetHeight>1.3</TargetHeight></TargetRecord>
            <PointRecord ID="7"><Name>P</Name><Code>FENCE</Code><StationID>3</StationID><BackBearingID>5</BackBearingID>
              <TargetID>6</TargetID><Circle><HorizontalCircle>70.5</HorizontalCircle><VerticalCircle>60.002</VerticalCircle>
              <EDMDistance>100.019998</EDMDistance><VerticalCircleStandardError>0.0003</VerticalCircleStandardError>
              </Circle></PointRecord>
            <PointRecord ID="8"><Name>P</Name><StationID>3</StationID><BackBearingID>5</BackBearingID>
              <TargetID>6</TargetID><Circle><HorizontalCircle>250.5</HorizontalCircle><VerticalCircle>300.002</VerticalCircle>
              <EDMDistance/><VerticalCircleStandardError>0.003</VerticalCircleStandardError></Circle></PointRecord>
            <PointRecord ID="9"><Name>P</Name><Deleted>true</Deleted><StationID>3</StationID><BackBearingID>5</BackBearingID>
              <TargetID>6</TargetID><Circle><HorizontalCircle>1</HorizontalCircle></Circle></PointRecord>
            </FieldBook></JOBFile>
            """;

    static final String RW5 =
            """
            JB,NMTEST
            MO,AD0,UN1,SF1.00000000,EC0,EO0.0,AU0
            SP,PNA,N 2000.0,E 1000.0,EL100.0,--MARK
            OC,OPA,N 2000.0,E 1000.0,EL100.0,--MARK
            LS,HI1.5,HR2.0
            BK,OPA,BPB,BS90.0000,BC10.3000
            LS,HR1.3
            SS,OPA,FPP,AR70.3,ZE60.0000,SD100.000,--FENCE
            --SS,OPA,FPP,AR71.0000,ZE60.0000,SD100.000,--A MEAN, NOT A SIGHT
            """;

    static final String SDR = "\u000200NMSDR33 V04-04.02     01-Jan-20 10:00 211111\r\n"
            + Words.format("02KI%16s%-16s%-16s%-16s%-16s\r\n", "A", "2000.0", "1000.0", "100.0", "1.5")
            + Words.format("07KI%16s%16s%-16s%-16s\r\n", "A", "B", "100.0", "11.66666667")
            + "03NM1.3\r\n13NM\u00E4\u00F6\r\n"
            + Words.format("09F1%16s%16s%-16s%-16s%-16sFENCE\r\n", "A", "P", "100.0", "66.66666667", "78.33333333")
            + "\u00030000\r\n";

    /** The shots are oriented, but F1 keeps the circle as it stood before. */
    static final String NIKON =
            """
            CO,Nikon RAW data format V2.00
            CO,Dist Units: Metres
            CO,Angle Units: DDDMMSS
            CO,Zero VA: Zenith
            CO,Coord Order: ENZ
            CO,HA Raw data: Azimuth
            MP,A,,1000.000,2000.000,100.000,
            MP,B,,1100.000,2000.000,,
            ST,A,,B,,1.500,90.0000,90.0000
            F1,B,1.500,100.000,10.3000,90.0000,10:00:00
            *SS,P,1.300,50.000,151.0000,60.0000,10:01:00,
            SS,P,1.300,100.000,150.0000,60.0000,10:02:00,FENCE
            """;

    static final String GTS7 =
            """
            GTS-700 v3.0
            UNITS   M,D
            STN     A,1.500,
            XYZ     1000.000,2000.000,100.000
            BKB     B,90.00000,10.30000
            SS      P,1.300,FENCE
            HD      70.30000,86.60254,50.00000
            """;

    /** The prism stands 0.5 m to the right of P, and 0.5 m in front of it. */
    static final String M5 = m5("TI  KN STAT")
            + m5("PI1           A               B", "", "Hz 10.3000 DMS", "V1 90.0000 DMS")
            + m5("PI1           S               A", "Y 1000.000 m", "X 2000.000 m", "Z 100.000 m")
            + m5("TI", "", "Om 79.3000 DMS")
            + m5("TI  INPUT", "th 1.300 m", "ih 1.500 m")
            + m5("PI1           FENCE           P", "Tv 0.500 m", "Tr 0.500 m")
            + m5("PI1           FENCE           P", "SD 99.56605 m", "Hz 150.330799 deg", "V1 59.855721 deg");

    static final String STARNET =
            """
            # A comment
            .UNITS Meters DMS
            C A 2000 1000 100 !!!
            .ORDER EN FromAtTo
            C B 1100 2000 100 ! ! !
            .DATA OFF
            Anything may stand here.
            .DATA ON
            m B-A-P -300-00-00 100.000 60-00-00 & 0.001 & 1.5/1.3 'FENCE
            D A-P 55.5 *
            """;

    static final String LANDXML =
            """
            <LandXML><Units><Metric linearUnit="meter" angularUnit="decimal dd.mm.ss" directionUnit="grads"/></Units>
            <CgPoints><CgPoint name="A">2000 1000 100</CgPoint><CgPoint name="P" code="FENCE"/></CgPoints>
            <Surfaces><Surface><Definition/></Surface></Surfaces>
            <Survey><InstrumentSetup id="s" stationName="other" instrumentHeight="1.5"><InstrumentPoint pntRef="A"/>
              <Backsight azimuth="100" circle="10.3"><BacksightPoint pntRef="B"/></Backsight></InstrumentSetup>
            <ObservationGroup setupID="s">
              <RawObservation horizAngle="70.3" zenithAngle="60" slopeDistance="100" targetHeight="1.3">
              <TargetPoint pntRef="P"/></RawObservation></ObservationGroup></Survey></LandXML>
            """;

    static final Map<String, String> POLAR = new TreeMap<>(Map.of(
            "gsi", GSI, "jxl", JOB_XML, "rw5", RW5, "sdr", SDR, "nikon", NIKON, "gts7", GTS7, "m5", M5, "starnet",
            STARNET, "landxml", LANDXML));

    /** Two lines, from A up 1 m to B and on 2 m to C. Each has a turning point 1, and K is an intermediate sight. */
    static final String GSI_LEVEL =
            """
            410001+?......1
            110002+0000000A 83..58+00000000
            110003+0000000A 32...8+02000000 331.08+00150000
            110004+00000001 32...8+03000000 332.08+00110000
            110005+00000001 574..8+05000000 83..08+00040000
            110006+0000000K 32...8+01000000 333.08+00170000 83..08-00020000
            110007+00000001 32...8+02000000 331.08+00180000
            110008+0000000B 32...8+02000000 332.08+00120000
            110009+0000000B 83..08+00100000
            410010+?......2
            110011+0000000B 32...8+02000000 331.08+00199990
            110012+00000001 32...8+02000000 332.08+00050000
            110013+00000001 32...8+02000000 336.08+00050000
            110014+0000000B 32...8+02000000 335.08+00200010
            110015+00000001 32...8+02000000 331.08+00100000
            110016+0000000C 32...8+02000000 332.08+00050000
            """;

    /** The same, with a rejected reading, and with the first line resumed after the second. */
    static final String DINI = m5("TO  Start-Line         BF     1")
            + staff("A", 1, "Rb 1.5 m")
            + staff("1", 1, "Rf 1.1 m")
            + staff("K", 1, "Rz 1.7 m")
            + m5("TO  Start-Line         BF     2")
            + staff("B", 2, "Rb 2.0 m")
            + staff("1", 2, "Rf 0.5 m")
            + staff("1", 2, "Rb 1.0 m")
            + m5("KD1        C#####             2", "Rf 0.9 m", "HD 20 m")
            + staff("C", 2, "Rf 0.5 m")
            + m5("TO  Cont-Line                 1")
            + staff("1", 1, "Rb 1.8 m")
            + staff("B", 1, "Rf 1.2 m");

    /**
     * In those of GNSS the base lies on the equator at longitude 0, where X is up, Y east and Z north. The rover is 1 m,
     * 100 m and 200 m from it, with standard deviations of 3, 1 and 2 mm and a correlation of -0.25 between X and Y.
     */
    static final Map<String, String> BASELINES = new TreeMap<>(
            Map.of(
                    "tdef",
                            """
            [General]
            GPSVectors=MarkToMark
            Separator=;
            [Stations]
            Station=2;?;BASE;0.0S;0.0W;0.0;?;?
            [GPS]
            Vector=1;?;BASE;ROVE;1;100;200;9e-6;-7.5e-7;0;1e-6;0;4e-6;1.7;0.2;PostProcessed
            """,
                    "gvx",
                            """
            <GVX><POINT><ID>1</ID><NAME>BASE</NAME><ARP_HEIGHT>2</ARP_HEIGHT><COORDINATES><GEODETIC_COORDINATES>
            <LATITUDE>0</LATITUDE><LONGITUDE>0</LONGITUDE><ELLIPSOIDAL_HEIGHT>0</ELLIPSOIDAL_HEIGHT>
            </GEODETIC_COORDINATES></COORDINATES></POINT><POINT><ID>2</ID><NAME>ROVE</NAME></POINT>
            <GNSS_VECTOR><ID>V</ID><INITIAL_POINT_ID>1</INITIAL_POINT_ID><TERMINAL_POINT_ID>2</TERMINAL_POINT_ID>
            <ECEF_DELTAS><DX>1</DX><DY>100</DY><DZ>200</DZ></ECEF_DELTAS><CORRELATION_MATRIX><SDX>0.003</SDX>
            <SDY>0.001</SDY><SDZ>0.002</SDZ><PXY>-0.25</PXY><PXZ>0</PXZ><PYZ>0</PYZ></CORRELATION_MATRIX></GNSS_VECTOR></GVX>
            """,
                    "pos",
                            """
            % inp file  : C:\\data\\ROVE001.20o
            % inp file  : /data/BASE001.20o
            % ref pos   : 0.0 0.0 0.0
            %  GPST e-baseline(m) n-baseline(m) u-baseline(m) Q ns sde(m) sdn(m) sdu(m) sden(m) sdnu(m) sdue(m) age(s) ratio
            2020/01/01 00:00:00.000 100.4 200.1 1.2 2 7 0.5 0.5 0.9 0 0 0 0.0 1.0
            2020/01/01 00:30:00.000 100.0 200.0 1.0 1 7 0.001 0.002 0.003 0 0 -0.00086603 0.0 99.0
            """,
                    "starnet",
                            """
            P BASE 0-00-00 0-00-00 0 ! ! !
            .GPS FACTOR 2 VERT 3
            G1 BASE-ROVE 1 100 200
            G2 0.001 0.0005 0.001
            G3 -0.25 0 0
            """,
                    "jxl",
                            """
            <JOBFile><FieldBook>
            <PointRecord ID="1"><Name>BASE</Name><WGS84><Latitude>0</Latitude><Longitude>0</Longitude><Height>0</Height>
            </WGS84></PointRecord><AntennaRecord ID="2"><ReducedHeight>1.5</ReducedHeight></AntennaRecord>
            <AntennaRecord ID="3"><ReducedHeight>2</ReducedHeight></AntennaRecord>
            <ReferenceRecord ID="4"><PointName>BASE</PointName><AntennaID>2</AntennaID></ReferenceRecord>
            <PointRecord ID="5"><Name>ROVE</Name><ReferenceRecordID>4</ReferenceRecordID><AntennaID>3</AntennaID>
            <ECEFDeltas><DeltaX>1.5</DeltaX><DeltaY>100.00003</DeltaY><DeltaZ>200.00006</DeltaZ></ECEFDeltas>
            <QualityControl2><VCVxx>9e-6</VCVxx><VCVxy>-7.5e-7</VCVxy><VCVxz>0</VCVxz><VCVyy>1e-6</VCVyy><VCVyz>0</VCVyz>
            <VCVzz>4e-6</VCVzz></QualityControl2></PointRecord></FieldBook></JOBFile>
            """,
                    "rw5",
                            """
            MO,AD0,UN1,SF1.00000000,EC0,EO0.0,AU0
            BP,PNBASE,LA0.0,LN0.0,EL1.5,AG1.4,PA0.1,ATAPC,--
            LS,HR2.0
            G1,BPBASE,PNROVE,DX1.5,DY100.00003,DZ200.00006
            G2,VX0.000009,VY0.000001,VZ0.000004
            G3,XY-0.00000075,XZ0.0,YZ0.0
            """));

    static final String DNA_STATIONS =
            "!#=DNA 3.01 STN    01.01.2020       GDA2020    01.01.2020         2\n* A comment\n"
                    + Words.format("%-20sCCC LLH%20s%20s%20s\n", "BASE", "0.0", "0.0", "0.0")
                    + Words.format("%-20sFFF LLH%20s%20s%20s\n", "ROVE", "0.0006", "0.0003", "1.0");

    static final String DNA_MEASUREMENTS = "!#=DNA 3.01 MSR    01.01.2020       GDA2020    01.01.2020         2\n"
            + Words.format("G %-20s%-40s%10s%10s%10s%10s\n", "BASE", "ROVE", "10.00", "1.00", "1.00", "1.00")
            + Words.format("%82s%20s\n", "1.0", "9e-7")
            + Words.format("%82s%s%20s\n", "100.0", "-7.5000000000000e-08", "1e-7")
            + Words.format("%82s%20s%20s%20s\n", "200.0", "0", "0", "4e-7")
            + Words.format("V*%-20s%-54s%14s%9s%7s%7s\n", "BASE", "ROVE", "89 4 07.5000", "2.0", "1.500", "1.300");

    private BookSamples() {}

    private static String staff(String name, int line, String reading) {
        return m5(Words.format("KD1 %8s%19d", name, line), reading, "HD 20 m");
    }

    private static String m5(String text, String... blocks) {
        StringBuilder line = new StringBuilder(Words.format("For M5|Adr     1|%-31s|", text));
        for (int i = 0; i < 3; i++) {
            line.append(Words.format("%-22s|", i < blocks.length ? blocks[i] : ""));
        }
        return line + " \r\n";
    }
}
