//! Small uses of each function of the library, on whole and on partial arguments.

/// One list to a line. `<S>` and `<T>` stand for lists, and `<N>` and `<M>` for `Int`s. `<X>` and `<Y>` are numbers of
/// each type that `<INTEGRAL>` or `<REAL>` stands for.
const PROBES: &str = include_str!("probes.txt");

const HOLES: [(&str, &[&str], &str); 8] = [
    ("<S>", &["[]", "[3,1,2,2,1]", "1:2:2:3:undefined", "undefined", "[2,undefined,1]"], " :: [Integer]"),
    ("<T>", &["[]", "[2,1]", "undefined"], " :: [Integer]"),
    ("<N>", &["0", "2", "undefined"], " :: Int"),
    ("<M>", &["0", "-3", "undefined"], " :: Int"),
    ("<X>", &["0", "-7", "2 ^ 63 - 1", "undefined"], ""),
    ("<Y>", &["0", "-1", "3", "undefined"], ""),
    ("<INTEGRAL>", &["Int", "Integer"], ""),
    ("<REAL>", &["Int", "Integer", "Rational"], ""),
];

pub fn containing(word: &str) -> Vec<String> {
    let mut probes = Vec::from_iter(PROBES.lines().filter(|line| line.contains(word)).map(String::from));
    for (hole, values, signature) in HOLES {
        let filled = |probe: String| match probe.contains(hole) {
            true => values.iter().map(|value| probe.replace(hole, &format!("({value}{signature})"))).collect(),
            false => vec![probe],
        };
        probes = probes.into_iter().flat_map(filled).collect();
    }
    probes.iter().map(|probe| format!("it§ = {probe}\n")).collect()
}
