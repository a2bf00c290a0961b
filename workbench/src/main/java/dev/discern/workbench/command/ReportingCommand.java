package dev.discern.workbench.command;

import dev.discern.workbench.io.InputException;
import dev.discern.workbench.plot.Figure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that ends with a {@link Report}. Before any work, it refuses outputs that would destroy another file. */
abstract class ReportingCommand implements Runnable {
    private static final Set<String> OUTPUTS = Set.of("--out", "--plot", "--masks");

    @Spec
    private CommandSpec spec;

    @Option(names = "--json", order = 90, description = "Print one JSON object.")
    private boolean json;

    abstract Report compute();

    @Override
    public final void run() {
        checkOutputs();
        Report report = compute();
        spec.commandLine().getOut().println(json ? report.json() : report.text());
    }

    private void checkOutputs() {
        List<Path> taken = new ArrayList<>();
        List<Path> outputs = new ArrayList<>();
        for (ArgSpec argument : spec.args()) {
            String name = argument instanceof OptionSpec option ? option.longestName() : "";
            Object value = argument.getValue();
            if (value instanceof Path path) {
                (OUTPUTS.contains(name) ? outputs : taken).add(path);
                if (name.equals("--plot")) {
                    Figure.checkName(path);
                }
            }
        }
        for (Path output : outputs) {
            if (output.toString().equals("-")) {
                throw new InputException(output, "standard output carries the summary: name a file");
            }
            if (taken.stream().anyMatch(other -> same(output, other))) {
                throw new InputException(
                        output, "this would overwrite an input or another output: choose another name");
            }
            taken.add(output);
        }
    }

    private static boolean same(Path a, Path b) {
        try {
            return (Files.exists(a) && Files.exists(b))
                    ? Files.isSameFile(a, b)
                    : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
        } catch (IOException e) {
            throw new InputException(a, e);
        }
    }
}
