package org.geoadjust.formats.internal.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.network.Origin;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Decimals;
import org.geoadjust.jobs.internal.input.NearMatch;
import org.jspecify.annotations.Nullable;

/**
 * An element with all that is inside it. Whatever is missing or malformed is a {@link GeoAdjustException} that names
 * the file and the line.
 *
 * @param attributes names and values in turn
 * @param text without the spaces around it
 */
public record XmlElement(
        String source, int line, String name, List<String> attributes, String text, List<XmlElement> children) {

    public Origin origin() {
        return new Origin(source, line);
    }

    public GeoAdjustException fault(String reason) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.INPUT, source + ", line " + line + ", <" + name + ">: " + reason);
    }

    public GeoAdjustException unexpected() {
        return fault("this element does not belong here. Check its spelling and its place.");
    }

    /** Empty where it is absent. */
    public String attribute(String key) {
        for (int i = 0; i < attributes.size(); i += 2) {
            if (attributes.get(i).equals(key)) {
                return attributes.get(i + 1);
            }
        }
        return "";
    }

    public String requiredAttribute(String key) {
        String value = attribute(key);
        if (value.isEmpty()) {
            throw fault("the attribute " + key + " is missing.");
        }
        return value;
    }

    public double number(String key) {
        return parse(requiredAttribute(key));
    }

    public double number(String key, double fallback) {
        return attribute(key).isEmpty() ? fallback : number(key);
    }

    /** So that a misspelt or newer attribute is not passed over. */
    public void allowAttributes(List<String> allowed) {
        for (int i = 0; i < attributes.size(); i += 2) {
            if (!allowed.contains(attributes.get(i))) {
                throw fault("the attribute " + attributes.get(i) + " is not known."
                        + NearMatch.suggestion(attributes.get(i), allowed));
            }
        }
    }

    public void allowChildren(Set<String> allowed) {
        for (XmlElement child : children) {
            if (!allowed.contains(child.name)) {
                throw child.unexpected();
            }
        }
    }

    public List<XmlElement> all(String childName) {
        List<XmlElement> found = new ArrayList<>();
        for (XmlElement child : children) {
            if (child.name.equals(childName)) {
                found.add(child);
            }
        }
        return found;
    }

    /** The one child of that name, or null. */
    public @Nullable XmlElement find(String childName) {
        XmlElement found = null;
        for (XmlElement child : children) {
            if (child.name.equals(childName)) {
                if (found != null) {
                    throw child.fault("it is given twice.");
                }
                found = child;
            }
        }
        return found;
    }

    public XmlElement child(String childName) {
        XmlElement found = find(childName);
        if (found == null) {
            throw fault("<" + childName + "> is missing.");
        }
        return found;
    }

    /** Empty where the child is absent. */
    public String childText(String childName) {
        XmlElement found = find(childName);
        return found == null ? "" : found.text;
    }

    public double childNumber(String childName) {
        XmlElement found = child(childName);
        return found.parse(found.text);
    }

    public double childNumber(String childName, double fallback) {
        return childText(childName).isEmpty() ? fallback : childNumber(childName);
    }

    /** A number that stands somewhere in this element. */
    public double parse(String number) {
        double value = Decimals.parse(number);
        if (Double.isNaN(value)) {
            throw fault("'" + Cells.shown(number) + "' is not a number with a decimal point.");
        }
        return value;
    }
}
