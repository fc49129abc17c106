package org.geoadjust.process.internal.spi;

import java.awt.RenderingHints;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geoadjust.jobs.internal.output.Version;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.api.util.InternationalString;
import org.geotools.feature.NameImpl;
import org.geotools.process.Process;
import org.geotools.process.ProcessFactory;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** A GeoTools process factory for some processes of the {@code adjust} namespace. */
public abstract class ProcessList implements ProcessFactory {
    private static final String NAMESPACE = "adjust";

    private final String title;

    protected ProcessList(String title) {
        this.title = title;
    }

    protected abstract List<AdjustProcess> processes();

    private AdjustProcess named(Name name) {
        return processes().stream()
                .filter(process -> process.name().equals(name.getLocalPart()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no process " + name + "."));
    }

    @Override
    public InternationalString getTitle() {
        return new SimpleInternationalString(title);
    }

    @Override
    public Set<Name> getNames() {
        Set<Name> names = new LinkedHashSet<>();
        processes().forEach(process -> names.add(new NameImpl(NAMESPACE, process.name())));
        return names;
    }

    @Override
    public InternationalString getTitle(Name name) {
        return new SimpleInternationalString("GeoAdjust: " + named(name).name());
    }

    @Override
    public InternationalString getDescription(Name name) {
        return new SimpleInternationalString(named(name).description());
    }

    @Override
    public Map<String, Parameter<?>> getParameterInfo(Name name) {
        return named(name).inputs();
    }

    @Override
    public Map<String, Parameter<?>> getResultInfo(Name name, @Nullable Map<String, Object> parameters) {
        return named(name).outputs();
    }

    @Override
    public Process create(Name name) {
        return named(name);
    }

    @Override
    public boolean supportsProgress(Name name) {
        return true;
    }

    @Override
    public String getVersion(Name name) {
        return Version.current();
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Map<RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }
}
