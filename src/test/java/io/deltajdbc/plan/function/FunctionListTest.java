package io.deltajdbc.plan.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.plan.function.builtin.BuiltInFunctions;
import io.deltajdbc.plan.function.builtin.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FunctionListTest {
    @ParameterizedTest
    @EnumSource(names = "OPERATOR", mode = EnumSource.Mode.EXCLUDE)
    void theManualListsEachFunctionUnderItsFamily(Family family) throws IOException {
        String start = "| " + family.label() + " | ";
        String row = BuiltInFunctions.all().stream()
                .filter(function -> function.family() == family
                        && Character.isLetter(function.name().charAt(0)))
                .map(function -> "`" + function.name() + "`")
                .collect(Collectors.joining(", ", start, " |"));

        List<String> manual = Files.readAllLines(Path.of("docs", "functions.md"));

        assertThat(manual).filteredOn(line -> line.startsWith(start)).containsExactly(row);
    }
}
