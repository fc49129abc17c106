package org.geoadjust.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geoadjust.core.internal.option.EstimationOptions;
import org.geoadjust.core.internal.option.ValueTypes;
import org.geoadjust.core.testing.Tools;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The launcher must choose Java's compiler before Java runs, so its function is_short names the heavy commands and
 * options itself. Here each one that is declared has to be called heavy or light, and the launcher has to agree.
 */
class LauncherTest {
    /** These make a job long even on small files. */
    private static final Set<String> HEAVY = words(
            """
            compare simulate --command=compare --command=simulate --boost --covariances --robust --sinex --sinex-as --sinex-frame
            --snoop=boost --suggest --vce --vce-up""");

    /** These add little, or act only beside a heavy one. */
    private static final Set<String> LIGHT = words(
            """
            adjust check convert describe design import publish --command=adjust --command=check --command=convert
            --command=design --command=import --snoop=iterative --snoop=none --snoop=search
            --after --alpha --angle-unit --area-tolerance --before --blunder-size --blunders --calibrate --carry
            --centring --classes --columns --command --confidence --covafter --covariance-factor --covbefore --crs
            --ellipse-scale --encoding --epoch --estimate --fault --field --format --frame --free --geoid --height-sigma
            --help --length-unit --localise --methods --model --name --network --noise --observations --option-names --out
            --overwrite --pairs --parcels --permissible --plate --power --progress --refraction --relative --relative-within
            --samples --scale --seed --set-aside --setup-ppm --sigma --snap --snoop --stations --test --timings --to
            --to-epoch --to-frame --trace --tuning --unconstrain --update-if-passed --update-stations --url --variance
            --version --vertex-sigma --weak-below --workspace""");

    private static Set<String> words(String text) {
        return new TreeSet<>(List.of(text.split("\\s+", -1)));
    }

    private static Set<String> declared() {
        Set<String> declared = new TreeSet<>();
        for (Subcommand subcommand : Main.subcommands()) {
            CommandSpec spec = Specs.command(subcommand.name(), subcommand.description());
            subcommand.declare(spec);
            declared.add(subcommand.name());
            if (subcommand instanceof JobSubcommand) {
                declared.add("--command=" + subcommand.name());
            }
            spec.options().forEach(option -> declared.add(option.longestName()));
        }
        Stream.of(EstimationOptions.Snoop.values()).forEach(way -> declared.add("--snoop=" + ValueTypes.word(way)));
        return declared;
    }

    @Test
    void everyCommandAndOptionIsCalledHeavyOrLight() {
        assertEquals(
                Stream.concat(HEAVY.stream(), LIGHT.stream()).collect(Collectors.toCollection(TreeSet::new)),
                declared(),
                "Add what is new to LIGHT, or to HEAVY and to is_short in the launcher.");
    }

    @Test
    void theLauncherKnowsExactlyTheHeavyOnes() throws IOException {
        String launcher = Files.readString(Tools.root().resolve("geoadjust"));
        int start = launcher.indexOf("is_short() {");
        String function = launcher.substring(start, launcher.indexOf("\n}\n", start) + 3);
        // A value may follow its option after an equals sign or as the next argument, so both are tried.
        for (String form : List.of("\"$word\"", "\"${word%%=*}\" \"${word#*=}\"")) {
            String script = function + "while read -r word; do is_short " + form + " || echo \"$word\"; done";
            String heavy = Tools.runWithInput(String.join("\n", declared()) + "\n", "sh", "-c", script);
            assertEquals(HEAVY, words(heavy.strip()), form);
        }
    }
}
