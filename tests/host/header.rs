//! Turns `latqmc.h` into the table of functions that `calls.h` includes.

/// Splits `const double *shift` into its type and its name.
fn type_and_name(declaration: &str) -> (&str, &str) {
    let (kind, name) = declaration.split_at(declaration.rfind([' ', '*']).unwrap() + 1);
    (kind.trim(), name)
}

/// The member of the C union `value` that holds this type, for parameter `k`.
fn argument(kind: &str, k: usize) -> String {
    let member = match kind {
        "double" => "real",
        "size_t" | "uint64_t" | "uint32_t" | "int32_t" => "integer",
        _ if kind.ends_with('*') => "pointer",
        _ => "callback",
    };
    format!("({kind})v[{k}].{member}")
}

/// Each function's declaration, on one line.
fn declarations(header: &str) -> Vec<String> {
    let comments_ended = header.split("/*").map(|part| part.split_once("*/").map_or(part, |s| s.1));
    let code: String = comments_ended.collect();
    let lines = code.lines().filter(|line| !line.starts_with(['#', '}']) && !line.contains('{'));
    let words: Vec<_> = lines.flat_map(str::split_whitespace).collect();
    let statements = words.join(" ");
    let functions = statements.split(';').filter(|s| s.contains('(') && !s.contains("typedef"));
    functions.map(|function| function.trim().into()).collect()
}

pub fn table(header: &str) -> String {
    let (mut callers, mut rows) = (String::new(), String::new());
    for declaration in declarations(header) {
        let (head, list) = declaration.trim_end_matches(')').split_once('(').unwrap();
        let (returns, name) = type_and_name(head);
        let parameters: Vec<_> =
            list.split(", ").filter(|&part| part != "void").map(type_and_name).collect();
        let arguments: Vec<_> = parameters.iter().zip(0..).map(|(p, k)| argument(p.0, k)).collect();
        let call = format!("{name}({})", arguments.join(", "));
        let result =
            if returns == "void" { format!("{call}, 0") } else { format!("(uint64_t){call}") };
        callers += &format!(
            "static uint64_t call_{name}(const value *v) {{ return (void)v, {result}; }}\n"
        );
        let listed: String =
            parameters.iter().map(|p| format!("{{{:?}, {:?}}}, ", p.0, p.1)).collect();
        let count = parameters.len();
        rows +=
            &format!("{{{name:?}, {returns:?}, call_{name}, {count}, {{{listed}{{0, 0}}}}}},\n");
    }
    format!("{callers}static const function FUNCTIONS[] = {{\n{rows}}};\n")
}
