package org.geoadjust.process.internal.spi;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geoadjust.core.internal.option.Option;
import org.geoadjust.core.internal.option.OptionNames;
import org.geoadjust.core.internal.option.ValueType;
import org.geoadjust.jobs.internal.command.Input;
import org.geotools.api.data.Parameter;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/**
 * Options and inputs as process parameters. Every option is a string that we parse ourselves, because GeoServer turns
 * a number that it cannot read into the default, and enforces no range.
 */
public final class Parameters {
    /** Several values of a repeatable input. */
    public static final int MANY = 100;

    private final Map<String, Parameter<?>> parameters = new LinkedHashMap<>();

    public Parameters add(String name, Class<?> type, String help, int least, int most, Map<String, Object> metadata) {
        return put(name, type, help, least, most, null, metadata);
    }

    /** One that is always there. */
    public Parameters add(String name, Class<?> type, String help) {
        return add(name, type, help, 1, 1, Map.of());
    }

    /** As outputs. GeoServer shows no description of an output, so that is its title too. */
    public Map<String, Parameter<?>> outputs() {
        Map<String, Parameter<?>> outputs = new LinkedHashMap<>();
        parameters.forEach((name, output) -> outputs.put(
                name,
                new Parameter<>(
                        name, output.type, output.description, output.description, true, 1, 1, null, output.metadata)));
        return outputs;
    }

    public Parameters inputs(List<Input> inputs, Class<?> type) {
        for (Input input : inputs) {
            add(input.name(), type, input.help(), input.required() ? 1 : 0, input.repeatable() ? MANY : 1, Map.of());
        }
        return this;
    }

    public Parameters options(List<Option<?>> options) {
        for (Option<?> option : options) {
            ValueType<?> type = option.type();
            List<String> choices = type.form() == ValueType.Form.FLAG ? List.of("false", "true") : type.choices();
            String fallback = option.fallback();
            put(
                    option.camelName(),
                    String.class,
                    OptionNames.PARAMETER.reword(option.manual()),
                    0,
                    type.form() == ValueType.Form.LIST ? MANY : 1,
                    fallback == null || fallback.isEmpty() ? null : fallback,
                    choices.isEmpty() ? Map.of() : Map.of(Parameter.OPTIONS, choices));
        }
        return this;
    }

    private <T> Parameters put(
            String name,
            Class<T> type,
            String help,
            int least,
            int most,
            @Nullable Object usual,
            Map<String, Object> metadata) {
        parameters.put(
                name,
                new Parameter<>(
                        name,
                        type,
                        new SimpleInternationalString(OptionNames.label(
                                name.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT))),
                        new SimpleInternationalString(help),
                        least > 0,
                        least,
                        most,
                        type.cast(usual),
                        new HashMap<>(metadata)));
        return this;
    }

    public Map<String, Parameter<?>> map() {
        return parameters;
    }
}
