package org.geoadjust.formats.internal.sinex;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.formats.internal.draft.Document;
import org.geoadjust.formats.internal.draft.Draft;
import org.geoadjust.formats.internal.draft.Head;
import org.geoadjust.formats.internal.draft.NetworkFormat;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.jobs.internal.frames.FrameOptions;
import org.geoadjust.jobs.internal.frames.Realisation;

/** Solutions of GNSS networks in SINEX. */
public final class SinexFormat implements NetworkFormat {
    /** Of the option and the process parameter that take its files. */
    public static final String INPUT = "sinex";

    public static final String HELP = "SINEX solutions, beside the observations or in their place. Each listed station"
            + " gives a row, correlated with the others of its file.";

    /** What the sites of a solution become. */
    public enum Use {
        POSITIONS,
        BASELINES
    }

    static final Option<Realisation> FRAME = new Option<>(
            "sinex-frame",
            FrameOptions.FRAMES,
            null,
            "Reference frame of the SINEX solutions, which do not state it. By default that of the stations.");

    static final Option<Use> AS = new Option<>(
            "sinex-as",
            ValueTypes.choice(Use.values()),
            "positions",
            "What a SINEX solution gives. Baselines start at its first listed station, and free it of its shift.");

    static final Option<Boolean> UNCONSTRAIN = new Option<>(
            "unconstrain", ValueTypes.flag(), "false", "Take the a priori constraints out of each SINEX solution.");

    /** For the fronts that read files. */
    public static final List<Option<?>> OPTIONS = List.of(FRAME, AS, UNCONSTRAIN);

    private static final Pattern HEADER = Pattern.compile("%=SNX");

    /** The solutions wait until all the stations of the job are known. */
    private static final class Waiting implements Draft.Part {
        private final Draft draft;
        private final List<Document> documents = new ArrayList<>();

        Waiting(Draft draft) {
            this.draft = draft;
        }

        @Override
        public void finish() {
            List<String> names = documents.stream().map(Document::name).toList();
            Set<String> listed = draft.stationNames();
            if (!listed.isEmpty() && !draft.frame().onEllipsoid()) {
                throw Faults.of(Words.list(names) + ": SINEX is geocentric, so the stations need a CRS on the"
                        + " ellipsoid. Give --crs, and leave out --model.");
            }
            if (!draft.settings().isGiven(FRAME)) {
                draft.findings()
                        .warn(
                                "sinex",
                                Words.list(names) + ": SINEX states no frame, so that of the stations is assumed."
                                        + " Give it with --sinex-frame.");
            }
            List<String> stems = names.stream().map(SinexFormat::stem).toList();
            for (int i = 0; i < documents.size(); i++) {
                Document document = documents.get(i);
                String stem = stems.get(i);
                String prefix = stems.indexOf(stem) == i ? stem : stem + "-" + (i + 1);
                draft.attempt(
                        () -> new SinexRows(new SinexFile(document, draft.progress()), draft).add(listed, prefix));
            }
        }
    }

    /** The same documents, which were given as SINEX; any other is refused. */
    public static List<Document> required(List<Document> documents, Progress progress) {
        for (Document document : documents) {
            if (!Head.of(document, progress).startsWith(HEADER)) {
                throw Faults.of(document.name() + " is no SINEX file: it does not start with %=SNX. If it is"
                        + " compressed, unpack it first.");
            }
        }
        return documents;
    }

    @Override
    public String name() {
        return "SINEX";
    }

    @Override
    public boolean recognises(Head head) {
        return head.startsWith(HEADER);
    }

    @Override
    public void read(List<Document> documents, Draft draft) {
        draft.lastPart(Waiting.class, Waiting::new).documents.addAll(documents);
    }

    private static String stem(String name) {
        String file = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        return file.lastIndexOf('.') > 0 ? file.substring(0, file.lastIndexOf('.')) : file;
    }
}
