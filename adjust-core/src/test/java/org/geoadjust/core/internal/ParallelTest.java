package org.geoadjust.core.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.geoadjust.core.GeoAdjustException;
import org.junit.jupiter.api.Test;

class ParallelTest {
    private static final int MANY = 1_000_000;

    @Test
    void workOnFewItemsStaysOnTheCallingThread() {
        assertSame(
                Thread.currentThread(),
                Parallel.beside(10, Thread::currentThread).get());
    }

    @Test
    void workOnManyItemsStartsUnasked() throws Exception {
        CompletableFuture<String> started = new CompletableFuture<>();
        Supplier<Boolean> work = Parallel.beside(MANY, () -> started.complete("started"));
        assertEquals("started", started.get(1, TimeUnit.MINUTES));
        assertEquals(true, work.get());
    }

    @Test
    void aFaultOnAnotherThreadReachesTheCallerAsItIs() throws Exception {
        GeoAdjustException fault = new GeoAdjustException(GeoAdjustException.Kind.CANCELLED, "Stopped.");
        CompletableFuture<String> started = new CompletableFuture<>();
        Supplier<String> work = Parallel.beside(MANY, () -> {
            started.complete("started");
            throw fault;
        });
        started.get(1, TimeUnit.MINUTES);
        assertSame(fault, assertThrows(GeoAdjustException.class, work::get));
    }
}
