package org.geoadjust.formats.internal.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.core.internal.Words;
import org.geoadjust.formats.internal.io.Faults;
import org.geoadjust.formats.internal.io.Limits;
import org.geoadjust.formats.internal.io.Source;
import org.geoadjust.formats.internal.io.TextEncoding;
import org.geoadjust.jobs.internal.input.Cells;
import org.geoadjust.jobs.internal.input.Decimals;
import org.jspecify.annotations.Nullable;

/** A JSON file, read as a stream within the limits. */
final class Json {
    /** Numbers, texts and lists in one feature: enough for the most vertices, and little enough for a small heap. */
    private static final int MOST_VALUES = 5 * Limits.VERTICES;

    /** GDAL writes NaN for a coordinate that is missing. */
    static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength(Limits.FIELD_CHARACTERS)
                    .build())
            .build();

    /** A number as it is written, so that no digit is lost. */
    record Digits(String text) {
        Number value() {
            double number = Decimals.parse(text);
            return Math.abs(number) >= 0x1p53 && text.matches("\\d+") ? new BigDecimal(text) : (Number) number;
        }
    }

    private final Source source;
    private final TextEncoding encoding;

    Json(Source source) throws IOException {
        this.source = source;
        TextEncoding found = TextEncoding.of(source.path(), source.encoding());
        if (found.unknown()) {
            throw Faults.of(source.name() + " is not UTF-8, as GeoJSON must be. " + TextEncoding.ADVICE);
        }
        encoding = found;
    }

    /** Stands on the opening brace of the document. */
    JsonParser open() throws IOException {
        JsonParser parser = FACTORY.createParser(encoding.open(source.path()));
        try {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw notFeatures();
            }
            return parser;
        } catch (IOException | RuntimeException e) {
            parser.close();
            throw e;
        }
    }

    /** The value on which the parser stands: a map, a list, text, {@link Digits}, a boolean or null. */
    @Nullable
    Object tree(JsonParser parser) throws IOException {
        return tree(parser, new long[2]);
    }

    static void write(@Nullable Object tree, JsonGenerator out) throws IOException {
        if (tree instanceof Map<?, ?> members) {
            out.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                out.writeFieldName(String.valueOf(member.getKey()));
                write(member.getValue(), out);
            }
            out.writeEndObject();
        } else if (tree instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (tree instanceof Digits digits) {
            out.writeNumber(digits.text());
        } else {
            out.writeObject(tree);
        }
    }

    /** Empty for anything but an object. */
    static Map<?, ?> members(@Nullable Object tree) {
        return tree instanceof Map<?, ?> map ? map : Map.of();
    }

    GeoAdjustException notFeatures() {
        return Faults.of(source.name() + " is not one GeoJSON FeatureCollection. Export the layer as GeoJSON again.");
    }

    GeoAdjustException fault(IOException cause) {
        if (cause instanceof StreamConstraintsException) {
            return Faults.of(Words.format(
                    "%s is past a limit: %d levels of nesting, %,d characters in a text, or 1,000 digits in a number.",
                    source.name(), Limits.NESTING, Limits.FIELD_CHARACTERS));
        }
        if (cause instanceof JsonProcessingException syntax) {
            JsonLocation at = syntax.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            return Faults.damaged(source.name(), "it stops being JSON" + place);
        }
        return Faults.reading(source.name(), cause);
    }

    /** @param spent the values and the characters so far */
    private @Nullable Object tree(JsonParser parser, long[] spent) throws IOException {
        JsonToken token = parser.currentToken();
        spent[1] += parser.getTextLength();
        if (++spent[0] > MOST_VALUES || spent[1] > 2L * Limits.ROW_CHARACTERS) {
            throw Faults.of(Words.format(
                    "%s, line %d: a feature is past the limit of %,d vertices or %,d characters.",
                    source.name(), parser.currentLocation().getLineNr(), Limits.VERTICES, 2 * Limits.ROW_CHARACTERS));
        }
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (members.containsKey(name)) {
                    throw Faults.of(
                            source.name() + ", line " + parser.currentLocation().getLineNr() + ": '" + Cells.shown(name)
                                    + "' is given twice. Delete one.");
                }
                spent[1] += name.length();
                parser.nextToken();
                members.put(name, tree(parser, spent));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(tree(parser, spent));
            }
            return items;
        }
        if (token.isNumeric()) {
            return new Digits(parser.getText());
        }
        return token == JsonToken.VALUE_NULL ? null : token.isBoolean() ? parser.getBooleanValue() : parser.getText();
    }
}
