package org.geoadjust.geoserver.internal.adapter;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import org.apache.commons.lang3.reflect.ConstructorUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.geoadjust.core.GeoAdjustException;
import org.geoadjust.jobs.internal.output.Version;
import org.jspecify.annotations.Nullable;

/** An object of GeoServer, called by name: its classes are not in Maven Central, so we cannot compile against them. */
record Bound(Object target) {
    private interface Call {
        @Nullable
        Object make() throws ReflectiveOperationException;
    }

    static Class<?> type(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException e) {
            throw misfit("the class " + name);
        }
    }

    static Optional<Bound> findBean(String name) {
        Class<?> beans = type("org.geoserver.platform.GeoServerExtensions");
        return attempt(
                "the method GeoServerExtensions.bean", () -> MethodUtils.invokeStaticMethod(beans, "bean", name));
    }

    static Bound bean(String name) {
        return findBean(name).orElseThrow(() -> misfit("the bean " + name));
    }

    static Bound create(String type, Object... arguments) {
        return attempt(
                        "a constructor of " + type,
                        () -> ConstructorUtils.invokeConstructor(type(type), unbound(arguments)))
                .orElseThrow();
    }

    static Bound statically(String type, String method, Object... arguments) {
        return attempt(
                        "the method " + type + "." + method,
                        () -> MethodUtils.invokeStaticMethod(type(type), method, unbound(arguments)))
                .orElseThrow();
    }

    /** Empty if the method returns null or nothing. */
    Optional<Bound> call(String method, @Nullable Object... arguments) {
        return attempt(
                "the method " + target.getClass().getName() + "." + method,
                () -> MethodUtils.invokeMethod(target, method, unbound(arguments)));
    }

    /** As {@link #call}, for a method that is not public; empty if this server has no such method. */
    Optional<Bound> callHidden(String method, Object... arguments) {
        return attempt(method, () -> {
            try {
                return MethodUtils.invokeMethod(target, true, method, unbound(arguments));
            } catch (NoSuchMethodException e) {
                return null;
            }
        });
    }

    /** A field of any visibility; empty if it is null, or this server has no such field. */
    Optional<Bound> field(String name) {
        Field field = FieldUtils.getField(target.getClass(), name, true);
        return field == null ? Optional.empty() : attempt(name, () -> field.get(target));
    }

    boolean isA(String type) {
        return type(type).isInstance(target);
    }

    /** Whether we run inside a GeoServer at all. */
    static boolean inServer() {
        return Bound.class.getClassLoader().getResource("org/geoserver/platform/GeoServerExtensions.class") != null;
    }

    Bound get(String method, @Nullable Object... arguments) {
        return call(method, arguments).orElseThrow(() -> misfit("an answer to " + method));
    }

    boolean is(String method, Object... arguments) {
        return get(method, arguments).as(Boolean.class);
    }

    <T> T as(Class<T> type) {
        if (!type.isInstance(target)) {
            throw misfit("a " + type.getSimpleName() + " where it has a "
                    + target.getClass().getName());
        }
        return type.cast(target);
    }

    /** GeoServer's collections are changed in place. */
    @SuppressWarnings("unchecked")
    Collection<Object> items() {
        return as(Collection.class);
    }

    private static Object[] unbound(@Nullable Object[] arguments) {
        return Arrays.stream(arguments)
                .map(argument -> argument instanceof Bound bound ? bound.target : argument)
                .toArray();
    }

    private static Optional<Bound> attempt(String needed, Call call) {
        try {
            return Optional.ofNullable(call.make()).map(Bound::new);
        } catch (InvocationTargetException e) {
            Throwable cause = e.getCause();
            if (cause instanceof Error error) {
                throw error;
            }
            throw cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
        } catch (ReflectiveOperationException e) {
            throw misfit(needed);
        }
    }

    private static GeoAdjustException misfit(String needed) {
        return new GeoAdjustException(
                GeoAdjustException.Kind.USAGE,
                "This server does not fit GeoAdjust " + Version.current() + ": it lacks " + needed
                        + ". It needs the WPS extension; docs/geoserver.md names the versions that were tried.");
    }
}
