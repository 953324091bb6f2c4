package io.deltajdbc.catalog.folder;

import io.deltajdbc.storage.Location;
import io.deltajdbc.types.Names;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How folders were spelled when their parent was last listed, so that a name in another case needs no new listing. */
final class FolderNameCache {
    private final Map<Location, Map<String, List<Location>>> byParent = new ConcurrentHashMap<>();

    void note(Location parent, List<Location> children) {
        byParent.put(parent, children.stream().collect(Collectors.groupingBy(child -> Names.fold(child.name()))));
    }

    /** The folders that a name may stand for, best first. None of them need exist. */
    Stream<Location> of(Location parent, String name) {
        List<Location> seen = byParent.getOrDefault(parent, Map.of()).getOrDefault(Names.fold(name), List.of());
        return Stream.concat(
                        Stream.of(parent.child(name), parent.child(Names.fold(name))),
                        seen.size() == 1 ? seen.stream() : Stream.empty())
                .distinct();
    }
}
