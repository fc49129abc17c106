package org.geoadjust.jobs.internal.output;

import org.geoadjust.core.internal.Words;
import org.geoadjust.core.internal.quality.Rarity;

/** Judges failed tests of one kind by how seldom a clean network has their like, so that chance raises no alarm. */
public record Surprise(Rarity rarity) {
    /** What fewer clean networks than this show needs a look. It is the level of the global test. */
    private static final double UNUSUAL = 0.05;

    /** Of tests with one degree of freedom; see {@link Rarity#of}. */
    public static Surprise of(double[] failures, double tests, double expected) {
        return new Surprise(Rarity.of(failures, 1, tests, expected));
    }

    public Urgency urgency() {
        double probability = rarity.probability();
        return probability < Rarity.RARE ? Urgency.FAILED : probability < UNUSUAL ? Urgency.DOUBT : Urgency.NOTE;
    }

    /** A sentence after a space that says what chance gives, or nothing where it hardly gives any failure. */
    public String words() {
        if (rarity.expected() >= 1) {
            return Words.format(
                    " Chance alone gives about %.0f in a network of this size%s.",
                    rarity.expected(), rarity.ofWorst() < UNUSUAL ? ", but seldom one as large as the worst" : "");
        }
        return rarity.probability() < Rarity.RARE
                ? ""
                : Words.format(
                        " Chance alone gives as much in %.0f%% of networks of this size.", 100 * rarity.probability());
    }
}
