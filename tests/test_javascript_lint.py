"""The JavaScript linter sees every script, and can fail."""

from support.javascript import lint, project_scripts


def test_it_covers_the_page_the_workers_and_the_build():
    assert set(project_scripts()) >= {
        "site/early.js",
        "site/service-worker.js",
        "site/js/worker.js",
        "site/js/page/main.js",
        "app/infinite_antenna/bundle/inside/pack.mjs",
    }


def test_it_finds_a_misspelt_name_in_a_template():
    result = lint({"site/a.js": "const SIZE = {{ size | tojson }};\nconsole.log(SIZE, SIEZ);\n"})
    assert result.returncode == 1
    assert "site/a.js:2:19 lint/correctness/noUndeclaredVariables" in result.stdout
    assert "Found 1 error" in result.stdout
