package dev.discern.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One benchmark method, timed in a JVM of its own. */
final class Jmh {
    private final ChainedOptionsBuilder options;
    private String heap = "2g";
    private boolean vector = true;

    private Jmh(Class<?> type, String method) {
        options = new OptionsBuilder()
                .include("^" + Pattern.quote(type.getCanonicalName() + "." + method) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .warmupIterations(10)
                .warmupTime(TimeValue.milliseconds(200))
                .measurementIterations(15)
                .measurementTime(TimeValue.milliseconds(200))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
    }

    static Jmh of(Class<?> type, String method) {
        return new Jmh(type, method);
    }

    Jmh param(String name, Object value) {
        options.param(name, value.toString());
        return this;
    }

    /** The largest heap, as -Xmx takes it. */
    Jmh heap(String size) {
        heap = size;
        return this;
    }

    /** Without the vector module. */
    Jmh portable() {
        vector = false;
        return this;
    }

    /** For work of seconds: one warm-up and three runs. */
    Jmh slow() {
        options.warmupIterations(1).measurementIterations(3);
        return this;
    }

    /** The seconds per call in the fastest iteration, which other load on the host has disturbed least. */
    double seconds() {
        List<String> jvm = new ArrayList<>(List.of("-Xmx" + heap, "-Xms" + heap, "-XX:+UseSerialGC"));
        if (vector) {
            jvm.add("--add-modules=jdk.incubator.vector");
        }
        try {
            return new Runner(options.jvmArgs(jvm.toArray(String[]::new)).build())
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getMin();
        } catch (RunnerException e) {
            throw new IllegalStateException(e);
        }
    }
}
