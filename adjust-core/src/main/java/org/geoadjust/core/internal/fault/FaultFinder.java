package org.geoadjust.core.internal.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.geoadjust.core.internal.Doubles;
import org.geoadjust.core.internal.Parallel;
import org.geoadjust.core.internal.Progress;
import org.geoadjust.core.internal.lsq.Solution;
import org.geoadjust.core.internal.result.FaultKind;

/**
 * Finds the set of faults that explains a misfit best, in each connected part alone. A small part is searched whole, and a
 * large one in windows. The solution's factor must stay valid. Thread-safe.
 */
public final class FaultFinder {
    /** The chance of any false alarm in a part, unless the user sets another. */
    public static final double ALPHA = 0.05;

    /** A part with up to this many components is searched whole. */
    static final int WHOLE = 1500;

    /**
     * So is one of up to this many times as many, if it is made of long lines. A window holds too few of those, and they have few
     * faults. Lines are long between the next two figures of components for each check; the cost grows with their length.
     */
    private static final int WHOLE_IF_LINES = 5;

    private static final int LONG = 100;
    private static final int TOO_LONG = 400;

    /** The windows of whole parts are kept for the next search while the job has no more components than this. */
    private static final int KEPT = 20_000;

    private static final int PARTS_PER_TASK = 16;

    /** What is known of a small part before any misfit is. */
    private record Whole(SearchWindow window, double[] weights, Prior prior) {}

    private final Solution solution;
    private final Products products;
    private final Parts parts;
    private final FaultCatalogue suspects;
    private final double alpha;
    private final int wholeUpTo;

    /** With so many faults found, a large part is searched no further. */
    private final int enough;

    private final Map<Integer, Whole> kept = new ConcurrentHashMap<>();
    private final Map<Integer, Prior> rough;

    /** @param marks whether held marks are suspected */
    public FaultFinder(Solution solution, double alpha, boolean marks) {
        this(solution, alpha, marks, WHOLE);
    }

    FaultFinder(Solution solution, double alpha, boolean marks, int wholeUpTo) {
        this.solution = solution;
        this.alpha = alpha;
        this.wholeUpTo = wholeUpTo;
        enough = Integer.MAX_VALUE;
        products = new Products(solution, List.of());
        parts = new Parts(solution.reliability());
        suspects = new FaultCatalogue(solution.reliability(), parts, marks);
        rough = new ConcurrentHashMap<>();
    }

    private FaultFinder(FaultFinder same, List<double[]> taken, int enough) {
        this.enough = enough;
        solution = same.solution;
        alpha = same.alpha;
        wholeUpTo = same.wholeUpTo;
        parts = same.parts;
        suspects = same.suspects;
        rough = same.rough;
        products = new Products(solution, taken);
    }

    /**
     * For a misfit from which other causes have been estimated.
     *
     * @param taken for each of their sizes, the vector u over the rows by which M has lost u·uᵀ
     */
    public FaultFinder beside(List<double[]> taken) {
        return taken.isEmpty() ? this : new FaultFinder(this, taken, enough);
    }

    /** For a caller that needs only the worst few faults of a large part, and soon. */
    public FaultFinder forTheWorst(int count) {
        return new FaultFinder(this, products.taken(), count);
    }

    /**
     * The chances of components whose tests are one and the same, if the blunder is in one of them.
     *
     * @param w the size of that test
     * @param shown for each, its variance times its diagonal of M
     */
    public static double[] chancesAmongEquals(double w, double[] shown) {
        double[] chances = Arrays.stream(shown)
                .map(m -> Math.max(Double.MIN_NORMAL, Prior.ofBlunder(w, m)))
                .toArray();
        Doubles.scale(chances, 1 / Arrays.stream(chances).sum());
        return chances;
    }

    /** @param widening whether the findings are to have the wider covariances */
    public Conclusion find(Residue residue, boolean widening, Progress progress) {
        WholeSearch.Chosen[] chosen = new WholeSearch.Chosen[parts.count()];
        Parallel.ranges(parts.count(), PARTS_PER_TASK, progress, (from, to) -> {
            for (int part = from; part < to; part++) {
                if (parts.dof(part) > 0 && isWhole(part)) {
                    int own = part;
                    searchWhole(part, residue).ifPresent(found -> chosen[own] = found);
                }
            }
        });
        double[] sigmas = Doubles.filled(parts.count(), 1);
        List<WholeSearch.Chosen> small = new ArrayList<>();
        Map<Integer, Prior> large = new TreeMap<>();
        for (int part = 0; part < parts.count(); part++) {
            if (chosen[part] != null) {
                small.add(chosen[part]);
                sigmas[part] = chosen[part].sigmaBeyondChance(parts.count());
            } else if (parts.dof(part) > 0) {
                large.put(part, rough.computeIfAbsent(part, this::roughPrior));
            }
        }
        double theta = believed(small);
        List<Weighing> weighings = new ArrayList<>(Parallel.map(small, each -> each.weighed(theta, widening)));
        if (!large.isEmpty()) {
            Patches patches = new Patches(products, parts, suspects, large, residue, progress);
            Sowing sowing = new Sowing(products, parts, suspects, patches, enough, progress);
            weighings.addAll(new Sweeps(patches, sowing).run(sigmas, widening));
        }
        return new Conclusion(solution, weighings, parts, sigmas, small.size() + large.size(), alpha);
    }

    private boolean isWhole(int part) {
        int size = parts.size(part);
        int length = size / parts.dof(part);
        return size <= wholeUpTo || (size <= WHOLE_IF_LINES * wholeUpTo && length >= LONG && length <= TOO_LONG);
    }

    /**
     * The θ behind the probabilities. A network alone is expected to hold a fault. Among many small parts, the share of
     * those with one, less the false alarms, shows how common faults are. About half are too small to be found.
     */
    private double believed(List<WholeSearch.Chosen> small) {
        long faulty = small.stream().filter(each -> !each.members().isEmpty()).count();
        return Math.min(1, (1 + 2 * Math.max(0, faulty - alpha * small.size())) / Math.max(1, small.size()));
    }

    /** Empty if the part has too many faults. */
    private Optional<WholeSearch.Chosen> searchWhole(int part, Residue residue) {
        Whole whole = residue.g().length <= KEPT ? kept.computeIfAbsent(part, this::whole) : whole(part);
        SearchWindow window = whole.window();
        Arena arena = new Arena(part, window, whole.weights(), window.pulls(residue.g()), FaultSet.Crowd.NONE);
        double vtpv = 0;
        for (int k = 0; k < parts.size(part); k++) {
            vtpv += residue.v()[parts.row(part, k)] * residue.g()[parts.row(part, k)];
        }
        return new WholeSearch(arena, whole.prior(), vtpv, whole.prior().dof()).run();
    }

    private Whole whole(int part) {
        SearchWindow window = new SearchWindow(
                products,
                Arrays.stream(suspects.in(part)).mapToObj(suspects::get).toList());
        double[] weights = new double[window.size()];
        Prior.Census census = new Prior.Census();
        for (int f = 0; f < weights.length; f++) {
            weights[f] = suspects.weight(window.suspect(f).id());
            int q = window.suspect(f).sizes();
            double shown = Arrays.stream(window.diagonal(), window.first(f), window.first(f + 1))
                    .sum();
            census.add(weights[f], q, window.suspect(f).kind() == FaultKind.COMPONENT, shown / q, 1);
        }
        int spent = (int) products.taken().stream()
                .filter(u -> IntStream.range(0, parts.size(part)).anyMatch(k -> u[parts.row(part, k)] != 0))
                .count();
        return new Whole(window, weights, census.prior(alpha, Math.max(0, parts.dof(part) - spent)));
    }

    private Prior roughPrior(int part) {
        Prior.Census census = new Prior.Census();
        int[] ids = suspects.in(part);
        int stride = PartSamples.stride(ids.length);
        for (int k = 0; k < ids.length; k += stride) {
            census.add(
                    suspects.weight(ids[k]),
                    suspects.sizes(ids[k]),
                    suspects.isComponent(ids[k]),
                    suspects.roughlyShown(ids[k]),
                    stride);
        }
        return census.prior(alpha, parts.dof(part));
    }
}
