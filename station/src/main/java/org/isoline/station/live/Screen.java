package org.isoline.station.live;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * What one page shows.
 *
 * @param tiles stays shown with one lead
 * @param patient the stay shown in full, if any
 */
record Screen(Set<String> tiles, @Nullable String patient) {
    static final int MAX_TILES = 200;

    Screen {
        if (tiles.size() > MAX_TILES) {
            throw new BadInputException("one stream carries at most " + MAX_TILES + " tiles");
        }
    }

    Set<String> stays() {
        return Stream.concat(tiles.stream(), Stream.ofNullable(patient)).collect(Collectors.toUnmodifiableSet());
    }
}
