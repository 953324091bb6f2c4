package io.deltajdbc.plan.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.deltajdbc.plan.function.builtin.BuiltInFunctions;
import io.deltajdbc.plan.function.builtin.FunctionDescription;
import io.deltajdbc.sql.Parser;
import io.deltajdbc.types.Names;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FunctionTablesTest {
    private static final Pattern CALL = Pattern.compile("(\\w+)\\s*\\(");

    @Test
    void everyFunctionIsCalledInAScript() throws IOException, URISyntaxException {
        Set<String> called = new HashSet<>();
        try (Stream<Path> files =
                Files.walk(Path.of(getClass().getResource("/scripts").toURI()))) {
            for (Path script : files.filter(Files::isRegularFile).toList()) {
                Files.readAllLines(script).stream()
                        .filter(line -> !line.startsWith("--"))
                        .flatMap(line -> CALL.matcher(line).results())
                        .forEach(call -> called.add(Names.fold(call.group(1))));
            }
        }
        assertThat(BuiltInFunctions.all().stream()
                        .map(FunctionDescription::name)
                        .filter(name -> Character.isLetter(name.charAt(0)) && !called.contains(name)))
                .isEmpty();
    }

    @Test
    void noNameIsInTwoFamilies() {
        assertThat(BuiltInFunctions.all()).extracting(FunctionDescription::name).doesNotHaveDuplicates();
    }

    @Test
    void everySignatureIsWellFormed() {
        BuiltInFunctions.REGISTRY.names().stream()
                .flatMap(name -> BuiltInFunctions.REGISTRY.find(name).stream())
                .flatMap(List::stream)
                .filter(form -> form.kind() != FunctionKind.SYNTAX)
                .map(FunctionDefinition::signature)
                .forEach(signature -> {
                    List<String> names =
                            signature.parameters().stream().map(Parameter::name).toList();
                    assertThat(names).as("%s", signature.names()).doesNotHaveDuplicates();
                    signature
                            .result()
                            .filter(result -> !result.equals("T") && !names.contains(result))
                            .ifPresent(result -> assertThat(Parser.type(result)).isNotNull());
                });
    }
}
