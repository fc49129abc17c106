package org.geoadjust.geoserver.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.geoadjust.formats.internal.network.ImportCommand;
import org.geoadjust.geoserver.internal.files.ByteDocuments;
import org.geoadjust.geoserver.internal.files.FilesProcess;
import org.geoadjust.geoserver.internal.publish.PublishProcess;
import org.geoadjust.process.internal.spi.AdjustProcess;
import org.geoadjust.process.internal.spi.AdjustProcessFactory;
import org.geotools.api.data.Parameter;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.process.ProcessException;
import org.geotools.process.Processors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** GeoServer hides a process whose parameters it cannot handle, and changes numbers that it cannot parse. */
class ParameterRulesTest {
    private static final Set<Class<?>> SAFE = Set.of(String.class, SimpleFeatureCollection.class, byte[].class);

    static Stream<AdjustProcess> processes() {
        AdjustProcessFactory factory = new AdjustProcessFactory();
        return Stream.concat(
                factory.getNames().stream().map(name -> (AdjustProcess) factory.create(name)),
                Stream.of(
                        new FilesProcess(new ByteDocuments()),
                        new FilesProcess(new ByteDocuments(), new ImportCommand()),
                        new PublishProcess()));
    }

    @ParameterizedTest
    @MethodSource("processes")
    void parametersAreOfKindsThatArriveIntact(AdjustProcess process) {
        for (Map<String, Parameter<?>> parameters : List.of(process.inputs(), process.outputs())) {
            parameters.forEach((name, parameter) -> {
                assertEquals(name, parameter.key);
                assertTrue(name.matches("[a-z][A-Za-z0-9]*"), name);
                assertTrue(SAFE.contains(parameter.type), name);
                assertTrue(parameter.description.toString().endsWith("."), name);
                assertFalse(parameter.description.toString().contains("--"), name);
                assertEquals(parameter.type == byte[].class, parameter.metadata.containsKey("mimeTypes"), name);
            });
        }
    }

    @ParameterizedTest
    @MethodSource("processes")
    void aDefaultIsOptionalAndAllowed(AdjustProcess process) {
        process.inputs().forEach((name, parameter) -> {
            if (parameter.sample != null) {
                assertEquals(0, parameter.minOccurs, name);
                if (parameter.metadata.get(Parameter.OPTIONS) instanceof List<?> allowed) {
                    assertTrue(allowed.contains(parameter.sample), name);
                }
            }
        });
    }

    @Test
    void withoutGeoServerTheFactoryIsEmptyAndTheOthersRemain() {
        assertEquals(Set.of(), new ServerProcessFactory().getNames());
        assertTrue(Processors.getProcessFactories().stream().anyMatch(ServerProcessFactory.class::isInstance));
        assertTrue(Processors.getProcessFactories().stream().anyMatch(AdjustProcessFactory.class::isInstance));
    }

    @Test
    void aServerThatDoesNotFitIsToldWhatItLacks() {
        String message = assertThrows(
                        ProcessException.class, () -> new PublishProcess().execute(Map.of("store", "survey:db"), null))
                .getMessage();
        assertTrue(message.contains("lacks the class org.geoserver.platform.GeoServerExtensions"), message);
    }
}
