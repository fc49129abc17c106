package org.geoadjust.jobs.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NameIndexTest {
    /** The letters and lengths lie on both sides of what fits in the table itself. */
    @Test
    void numbersNamesAsAHashMapDoes() {
        SplittableRandom random = new SplittableRandom(1);
        String letters = "aaaaaaaaaaaa\0\1\177\200\u00E1\u0161";
        NameIndex index = new NameIndex();
        Map<String, Integer> numbers = new HashMap<>();
        for (int trial = 0; trial < 50_000; trial++) {
            StringBuilder name = new StringBuilder();
            for (int length = random.nextInt(13); length > 0; length--) {
                name.append(letters.charAt(random.nextInt(letters.length())));
            }
            int earlier = numbers.getOrDefault(name.toString(), -1);
            assertEquals(earlier, index.find(name.toString()));
            assertEquals(earlier, index.add(name.toString()));
            numbers.putIfAbsent(name.toString(), numbers.size());
        }
    }
}
