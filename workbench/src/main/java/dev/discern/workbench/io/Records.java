package dev.discern.workbench.io;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of trimmed cells, passing over blank rows. */
final class Records {
    /** Stands for any run of blanks. */
    static final char SPACES = ' ';

    /** For a file of one column; it cannot occur in text. */
    static final char NONE = '\0';

    private static final int MAX_CELLS = 1 << 20;
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^ \t]+");

    /** One row, and the line from 1 on which it starts. A comment is split like any other row, without its mark. */
    record Row(long line, List<String> cells, boolean comment) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }

        /** The number of cells, without empty ones at the end. */
        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }

    private final Iterator<CsvRecord> records;
    private final char delimiter;
    private final long linesBefore;

    Records(Reader text, char delimiter, long linesBefore) {
        this.delimiter = delimiter;
        this.linesBefore = linesBefore;
        records = CsvReader.builder()
                .fieldSeparator(delimiter == SPACES ? NONE : delimiter)
                .quoteCharacter(delimiter == SPACES ? '\1' : '"')
                .commentStrategy(CommentStrategy.READ)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .trimWhitespacesAroundQuotes(false)
                .build(CsvRecordHandler.of(handler -> handler.maxFields(MAX_CELLS)), text)
                .iterator();
    }

    @Nullable
    Row next() {
        while (records.hasNext()) {
            CsvRecord record = records.next();
            String first = record.getField(0);
            boolean comment = record.isComment() && !Cells.isSpreadsheetError("#" + first);
            List<String> cells = record.getFields();
            if (record.isComment()) {
                cells = split(comment ? first : "#" + first);
            } else if (delimiter == SPACES) {
                cells = split(first);
            }
            List<String> cleaned = new ArrayList<>(cells.size());
            cells.forEach(cell -> cleaned.add(unquoted(Cells.clean(cell))));
            var row = new Row(linesBefore + record.getStartingLineNumber(), cleaned, comment);
            // Alone on its line, "" is how a spreadsheet writes an empty cell.
            boolean emptyCell = delimiter == NONE && first.isEmpty() && !comment;
            boolean indentedComment = first.stripLeading().startsWith("# ");
            if ((row.width() > 0 || emptyCell) && !indentedComment) {
                return row;
            }
        }
        return null;
    }

    /** A blank before the opening quote hides the quotes from the parser. */
    private static String unquoted(String cell) {
        boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.indexOf('"', 1) == cell.length() - 1;
        return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
    }

    private List<String> split(String line) {
        if (delimiter != SPACES) {
            return List.of(line.split(Pattern.quote(String.valueOf(delimiter)), -1));
        }
        List<String> words = new ArrayList<>();
        for (Matcher word = WORD.matcher(line); word.find(); ) {
            words.add(word.group(1) != null ? word.group(1) : word.group());
        }
        return words;
    }
}
