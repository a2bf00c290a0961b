package dev.discern.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One run of a script in {@code peers/}, on one thread.
 *
 * @param seconds the least time of its work
 * @param value what it computed
 */
record PythonPeer(double seconds, double value) {
    /** Runs a script. An argument that is a {@code double[]} reaches it as a file. */
    static PythonPeer run(String script, Object... arguments) {
        Path source = Path.of(System.getProperty("discern.root", "."), "jmh-bench", "peers", script);
        List<String> command =
                new ArrayList<>(List.of(System.getProperty("discern.python", "/usr/bin/python3"), source.toString()));
        try {
            for (Object argument : arguments) {
                command.add(argument instanceof double[] values ? file(values).toString() : argument.toString());
            }
            var builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
            // A BLAS that is pinned to an older processor would handicap the peer.
            builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
            builder.environment().putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1"));
            Process process = builder.start();
            String[] printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .strip()
                    .split("\\s+", -1);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(
                        script + " failed: docs/performance.md lists the packages that it needs");
            }
            return new PythonPeer(
                    Double.parseDouble(printed[printed.length - 2]), Double.parseDouble(printed[printed.length - 1]));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The peer's time, once its answer has been found to equal ours. */
    double secondsFor(double ours, double tolerance) {
        Scoreboard.agree(ours, value, tolerance);
        return seconds;
    }

    private static Path file(double[] values) throws IOException {
        var bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        Path file = Files.createTempFile("discern-bench", ".f8");
        file.toFile().deleteOnExit();
        return Files.write(file, bytes.array());
    }
}
