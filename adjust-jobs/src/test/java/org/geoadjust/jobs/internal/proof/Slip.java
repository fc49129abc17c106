package org.geoadjust.jobs.internal.proof;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * A slip that surveyors make.
 *
 * @param kinds the jobs in which it can be made
 * @param commit makes it in a job, and returns a regular expression that a sentence which names it matches
 * @param hidden the share of jobs in which the noise happens to hide it from any test
 */
record Slip(String name, List<JobKind> kinds, List<Ground> grounds, Function<FieldJob, String> commit, double hidden) {

    /** What became of one slip in one job. */
    enum Fate {
        /** The first diagnosis, the refusal or a warning names it, and no other cause is stated. */
        NAMED,
        /** It is named among causes that the job cannot tell apart. */
        AMONG_OTHERS,
        /** No cause is stated, and every coordinate is within four of its standard deviations of the truth. */
        HARMLESS,
        /** Another cause is stated in its place, or beside it. */
        MISNAMED,
        /** It is not named, and the job is refused or its result is wrong. */
        MISSED
    }

    /** The fate, and all that is needed to see why. */
    record Run(Fate fate, FieldJob job, JobResult result, String expected) {
        @Override
        public String toString() {
            return fate + ", not /" + expected + "/:\n" + result.said() + "\n" + job;
        }
    }

    static Slip of(String name, Function<FieldJob, String> commit, JobKind... kinds) {
        return new Slip(name, List.of(kinds), List.of(Ground.values()), commit, 0);
    }

    Slip onlyOn(Ground ground) {
        return new Slip(name, kinds, List.of(ground), commit, hidden);
    }

    Slip hiddenByChance(double share) {
        return new Slip(name, kinds, grounds, commit, share);
    }

    /** Successive seeds take its kinds of job and its grounds in turn. */
    Run run(int seed) {
        FieldJob job = FieldJob.of(
                kinds.get(seed % kinds.size()),
                grounds.get((seed % kinds.size() + seed / kinds.size()) % grounds.size()),
                1_000_003L * name.hashCode() + seed);
        String expected = commit.apply(job);
        JobResult result = job.adjust();
        return new Run(fate(result, Pattern.compile(expected)), job, result, expected);
    }

    private static Fate fate(JobResult result, Pattern naming) {
        List<String> causes = result.causes();
        boolean doubtful = !causes.isEmpty()
                && List.of("inconclusive", "indistinguishable").contains(causes.get(0));
        Fate named = doubtful ? Fate.AMONG_OTHERS : Fate.NAMED;
        if (result.refused()) {
            return naming.matcher(result.said()).find() ? named : Fate.MISSED;
        }
        List<String> diagnoses = result.listed("diagnoses");
        if (!diagnoses.isEmpty() && naming.matcher(diagnoses.get(0)).find()) {
            return diagnoses.size() == 1 ? named : Fate.MISNAMED;
        }
        if (result.listed("warnings").stream().anyMatch(naming.asPredicate())) {
            return named;
        }
        if (!diagnoses.isEmpty()) {
            return Fate.MISNAMED;
        }
        return result.misses().stream().allMatch(miss -> miss.sigmas() < 4) ? Fate.HARMLESS : Fate.MISSED;
    }

    @Override
    public String toString() {
        return name;
    }
}
