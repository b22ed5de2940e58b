# Prints the code blocks of a Markdown page that are in `language`, and fails if there are none.
# With `prefix` set, writes block k to the file prefix k suffix instead.
/^```/ { inside = $0 == "```" language; blocks += inside; next }
inside && prefix { print > (prefix blocks suffix) }
inside && !prefix { print }
END { exit !blocks }
