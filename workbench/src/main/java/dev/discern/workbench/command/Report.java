package dev.discern.workbench.command;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.discern.linalg.Matrix;
import dev.discern.linalg.internal.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A command's result, in order. A value is a number, a boolean, text, an enum, a {@code double[]} or {@code int[]}, a
 * {@link Matrix}, a list of values or another report.
 */
final class Report {
    private static final Pattern UNDERSCORE = Pattern.compile("_(.)");

    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    Report add(String key, Object value) {
        values.put(key, plain(value));
        return this;
    }

    /** Adds a sentence for people; the JSON leaves it out. */
    Report note(String sentence) {
        notes.add(sentence);
        return this;
    }

    /** A constant's name in camel case, as keys and values are written. */
    static String key(Enum<?> constant) {
        return UNDERSCORE.matcher(constant.name().toLowerCase(Locale.ROOT)).replaceAll(letter -> letter.group(1)
                .toUpperCase(Locale.ROOT));
    }

    String text() {
        List<String> lines = new ArrayList<>();
        int width = values.keySet().stream().mapToInt(String::length).max().orElse(0);
        values.forEach((key, value) -> {
            if (value instanceof Report inner) {
                lines.add(key);
                inner.text().lines().forEach(line -> lines.add("  " + line));
            } else {
                lines.add(key + " ".repeat(width + 2 - key.length()) + text(value));
            }
        });
        lines.addAll(notes);
        return String.join(System.lineSeparator(), lines);
    }

    String json() {
        var text = new StringWriter();
        var factory = JsonFactory.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build();
        try (JsonGenerator json = factory.createGenerator(text)) {
            write(json, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static Object plain(Object value) {
        if (value instanceof Enum<?> constant) {
            return key(constant);
        } else if (value instanceof Matrix matrix) {
            return Arrays.stream(matrix.toArray()).map(Report::plain).toList();
        } else if (value instanceof double[] numbers) {
            return Arrays.stream(numbers).boxed().toList();
        } else if (value instanceof List<?> list) {
            return list.stream().map(Report::plain).toList();
        }
        return value instanceof int[] numbers ? Arrays.stream(numbers).boxed().toList() : value;
    }

    private static String text(Object value) {
        if (value instanceof List<?> list) {
            String end = list.size() > 2 * Text.SHOWN ? ", ... " + list.size() + " in all]" : "]";
            return list.stream().limit(2 * Text.SHOWN).map(Report::text).collect(Collectors.joining(", ", "[", end));
        }
        if (value instanceof Report inner) {
            return inner.values.entrySet().stream()
                    .map(entry -> entry.getKey() + " " + text(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value instanceof Double number && number.isNaN() ? "undefined" : Text.value(value);
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Report report) {
            json.writeStartObject();
            for (var entry : report.values.entrySet()) {
                json.writeFieldName(entry.getKey());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof Double number && !Double.isFinite(number)) {
            json.writeNull();
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(value.toString());
        }
    }
}
