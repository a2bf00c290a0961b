package dev.discern.workbench.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A file that cannot be read or written as asked. The message names the file, the place and the cause. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception "place: cause". */
    public InputException(Object place, String cause) {
        super(place + ": " + cause);
    }

    /** Creates the exception for a failure of the file system. */
    public InputException(Object place, IOException failure) {
        super(place + ": " + explain(failure), failure);
    }

    private static String explain(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
