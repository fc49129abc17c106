package org.geoadjust.core.internal.option;

import static java.util.Map.entry;

import java.util.Map;

/** The plain words by which dialogs, the titles of process parameters and messages call options and inputs. */
final class OptionLabels {
    /** A name that is not here is plain enough as it is. */
    private static final Map<String, String> PLAIN = Map.ofEntries(
            entry("after", "Observations of the later epoch"),
            entry("alpha", "Significance level"),
            entry("before", "Observations of the earlier epoch"),
            entry("blunders", "Most blunders in a sample"),
            entry("boost", "Weight increase"),
            entry("calibrate", "Calibrate to this false-alarm rate"),
            entry("carry", "Features that move with the parcels"),
            entry("centring", "Centring error"),
            entry("classes", "Accuracy classes"),
            entry("columns", "Columns of a table without a heading"),
            entry("confidence", "Confidence level"),
            entry("covafter", "Covariances of the later epoch"),
            entry("covariance-factor", "Factors on variances"),
            entry("covbefore", "Covariances of the earlier epoch"),
            entry("crs", "CRS"),
            entry("ellipse-scale", "Enlargement of ellipses"),
            entry("encoding", "Text encoding"),
            entry("estimate", "Extra unknowns"),
            entry("field", "Other field names"),
            entry("frame", "Reference frame"),
            entry("free", "Free network"),
            entry("geoid", "Geoid grid"),
            entry("height-sigma", "Error of instrument and target heights"),
            entry("localise", "Search for stable marks"),
            entry("methods", "Methods to compare"),
            entry("model", "Earth model"),
            entry("network", "Field books and network files"),
            entry("pairs", "More pairs for relative accuracy"),
            entry("permissible", "Permissible residuals"),
            entry("plate", "Tectonic plate"),
            entry("power", "Power of the test"),
            entry("refraction", "Coefficient of refraction"),
            entry("relative", "Tolerance of relative accuracy"),
            entry("relative-within", "Relative accuracy of all pairs within"),
            entry("robust", "Down-weight blunders"),
            entry("scale", "Scale of residuals for down-weighting"),
            entry("seed", "Random seed"),
            entry("set-aside", "Leave out undetermined stations"),
            entry("setup-ppm", "Accuracy class of setups"),
            entry("sigma", "Default standard deviations"),
            entry("sinex", "SINEX files"),
            entry("sinex-as", "Read SINEX as"),
            entry("sinex-frame", "Frame of the SINEX files"),
            entry("snap", "Snapping distance"),
            entry("snoop", "Remove blunders"),
            entry("suggest", "Suggest observations"),
            entry("test", "Outlier test"),
            entry("to", "Target CRS"),
            entry("to-epoch", "Target epoch"),
            entry("to-frame", "Target frame"),
            entry("trace", "Keep each step of down-weighting"),
            entry("tuning", "Constants for down-weighting"),
            entry("unconstrain", "Remove SINEX constraints"),
            entry("variance", "Scaling of standard deviations"),
            entry("vce", "Estimate the weights"),
            entry("vce-up", "Estimate the weights of heights apart"),
            entry("vertex-sigma", "Error of unmeasured vertices"));

    private OptionLabels() {}

    /** @param name with hyphens, as on the command line */
    static String of(String name) {
        return PLAIN.getOrDefault(
                name, Character.toUpperCase(name.charAt(0)) + name.substring(1).replace('-', ' '));
    }
}
