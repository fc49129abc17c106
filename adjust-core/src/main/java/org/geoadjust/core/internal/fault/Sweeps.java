package org.geoadjust.core.internal.fault;

import java.util.List;
import java.util.function.IntPredicate;

/**
 * The search of large parts, on one factor. Each suspect that could matter is the seed of a window, which is searched with
 * the faults of all other windows taken as known. Windows whose faults correlate are merged. A large fault makes tests fail far
 * around it, so each sweep takes only seeds near the worst that is left; one solve then takes their errors out of all the
 * residuals. When no seed is left, all windows are searched again until none changes.
 */
record Sweeps(Patches patches, Sowing sowing) {
    private static final int MOST_REVISITS = 12;
    private static final int MOST_REGROUPINGS = 2;
    private static final int MOST_SWEEPS = 400;

    /** @param sigmas by part; receives the factor on the sigmas of those that are searched */
    List<Weighing> run(double[] sigmas, boolean widening) {
        settle(sigmas);
        for (int round = 0; round < MOST_REGROUPINGS && regroup(sigmas, patches::isLarge); round++) {
            patches.refresh();
            settle(sigmas);
        }
        if (patches.widen(sowing.surroundings())) {
            patches.refresh();
            settle(sigmas);
        }
        return patches.weighings(sigmas, widening);
    }

    private void settle(double[] sigmas) {
        for (int sweep = 0, revisits = 0; sweep < MOST_SWEEPS && revisits < MOST_REVISITS; sweep++) {
            boolean cut = patches.searched().stream().allMatch(sowing::hasEnough);
            sowing.screen(sigmas);
            boolean sown = !cut && (patches.sharpen(sowing.sharpest(sigmas)) || sowing.sow(sigmas));
            if (sown) {
                patches.refresh();
            }
            if (patches.searched().stream().anyMatch(patches::isDue)) {
                sowing.screen(sigmas);
                if (regroup(sigmas, patches::isDue)) {
                    patches.refresh();
                }
            }
            boolean changed = patches.revisit(sigmas, !sown);
            if (cut || (!sown && !changed)) {
                break;
            }
            if (changed) {
                patches.refresh();
            }
            revisits += sown ? 0 : 1;
        }
    }

    private boolean regroup(double[] sigmas, IntPredicate wanted) {
        List<Integer> changed = patches.regroup(sigmas, wanted);
        changed.forEach(sowing::forget);
        return !changed.isEmpty();
    }
}
