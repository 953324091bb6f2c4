package io.deltajdbc.log.commit;

import io.deltajdbc.log.action.AddFile;
import io.deltajdbc.log.action.FileKey;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What a transaction has read, which concurrent commits are checked against for conflicts. */
final class ReadSet {
    private final List<Predicate<AddFile>> tests = new ArrayList<>();
    private final List<Predicate<AddFile>> exclusions = new ArrayList<>();
    private final Set<String> paths = new HashSet<>();
    private final Set<String> applications = new HashSet<>();
    private boolean includesBlindAppends;

    void includeBlindAppends() {
        includesBlindAppends = true;
    }

    boolean includesBlindAppends() {
        return includesBlindAppends;
    }

    void addTest(Predicate<AddFile> mayMatter) {
        tests.add(mayMatter);
    }

    void addExclusion(Predicate<AddFile> mayClash) {
        exclusions.add(mayClash);
    }

    /** Whether the file may hold a key that was found to be free. */
    boolean excludes(AddFile file) {
        return exclusions.stream().anyMatch(test -> test.test(file));
    }

    void addFile(AddFile file) {
        paths.add(FileKey.pathOf(file));
    }

    void addApplication(String applicationId) {
        applications.add(applicationId);
    }

    boolean readsNoFiles() {
        return tests.isEmpty() && paths.isEmpty();
    }

    /** Whether the file was read, or would have been if it had been there. */
    boolean covers(AddFile file) {
        return paths.contains(FileKey.pathOf(file)) || tests.stream().anyMatch(test -> test.test(file));
    }

    boolean coversApplication(String applicationId) {
        return applications.contains(applicationId);
    }
}
