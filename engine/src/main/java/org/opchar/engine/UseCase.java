package org.opchar.engine;

import java.io.IOException;

/**
 * One thing that a user can ask for. Bad input is an {@link InputException}, whose message may hold {@link Term}s.
 *
 * @param <R> its result
 */
public interface UseCase<R> {
    R run(Client client) throws IOException, InterruptedException;
}
