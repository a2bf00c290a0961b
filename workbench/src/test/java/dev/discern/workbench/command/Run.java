package dev.discern.workbench.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command line. */
record Run(int status, String out, String err) {
    /** Text is split at blanks; anything else, such as a path, is one argument. */
    static Run of(Object... parts) {
        String[] arguments = Arrays.stream(parts)
                .flatMap(part ->
                        part instanceof String words ? Arrays.stream(words.split(" ")) : Stream.of(part.toString()))
                .toArray(String[]::new);
        var out = new StringWriter();
        var err = new StringWriter();
        return new Run(Main.run(new PrintWriter(out), new PrintWriter(err), arguments), out.toString(), err.toString());
    }

    /** The JSON of a run that has to succeed. */
    static JsonNode json(Object... parts) {
        Run run = of(Stream.concat(Arrays.stream(parts), Stream.of("--json")).toArray());
        assertThat(run.err).isEmpty();
        assertThat(run.status).isZero();
        try {
            return new ObjectMapper().readTree(run.out);
        } catch (IOException e) {
            throw new AssertionError(run.out, e);
        }
    }

    /** The one line of a run that has to be refused. */
    static String refusal(Object... parts) {
        Run run = of(parts);
        assertThat(run.status).as(run.err).isEqualTo(2);
        assertThat(run.out).isEmpty();
        assertThat(run.err).startsWith("discern: ").hasLineCount(1).doesNotContain("Exception");
        return run.err;
    }
}
