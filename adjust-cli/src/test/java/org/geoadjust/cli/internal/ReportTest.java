package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.geoadjust.core.testing.Tools;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report as Chromium reads it. */
class ReportTest {
    @TempDir
    Path scratch;

    /** Chromium's sandbox does not start in a container; no host name resolves, so the page has only itself. */
    private Document inTheBrowser(Object... job) {
        Tools.require("chromium");
        Path out = scratch.resolve("out");
        Written.adjusted(out, job);
        Document page = Jsoup.parse(Tools.run(
                "chromium",
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--dump-dom",
                out.resolve("report.html").toUri()));
        assertEquals(List.of(), page.select("script, link, iframe, object, [src], [^on], [href]:not([href^=#])"));
        return page;
    }

    @Test
    void leadsWithTheVerdictAndShowsWhatIsUnchecked() {
        Document page = inTheBrowser(Papers.sources("gnss-setups"), "--crs", "EPSG:4978");
        assertFalse(page.select("h1 + .verdict p").isEmpty());
        List<String> sections =
                List.of("Map", "Worst observations", "What nothing checks", "Residuals", "Points", "Settings");
        assertEquals(
                sections,
                page.select("h2").eachText().stream().filter(sections::contains).toList());
        assertFalse(
                page.select("h2:contains(Map) + * svg, h2:contains(Map) + svg").isEmpty());
        assertEquals(
                List.of("14", "2", "19"),
                page.selectFirst("h2:contains(What nothing checks) ~ div")
                        .select("td:first-child")
                        .eachText());
        assertEquals(
                List.of("9", "12", "15"),
                page.selectFirst("h2:contains(Side shots) ~ div")
                        .select("td:first-child")
                        .eachText());
        assertFalse(page.html().contains("NaN"));
    }

    @Test
    void namesStayText() throws IOException {
        String station = "</text><script>document.title='ran'</script>&lt;";
        String observation = "<b onclick=x>1</b>";
        Files.writeString(scratch.resolve("stations.csv"), "id,x,y,z,fix\nA,0,0,10,z\n" + station + ",100,50,,\n");
        String row = ",dh,A," + station + ",%s,0.001,<i>group</i>\n";
        Files.writeString(
                scratch.resolve("observations.csv"),
                "id,type,from_id,to_id,value,sigma,grp\n" + observation + row.formatted("1.1") + "2"
                        + row.formatted("1") + "3" + row.formatted("1") + "4" + row.formatted("1"));
        Document page = inTheBrowser(Papers.sources(scratch), "--snoop", "iterative", "--trace");
        assertEquals(List.of(), page.select("b, i"));
        assertTrue(page.select("td").eachText().containsAll(List.of(station, observation, "<i>group</i>")));
        assertTrue(page.select(".verdict").text().contains(observation));
    }
}
