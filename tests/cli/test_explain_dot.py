"""The automaton, as Graphviz reads it."""
import subprocess
from xml.etree import ElementTree

from harness import CommandTest
from viewers import find_viewer

SVG = {"": "http://www.w3.org/2000/svg"}


class Dot(CommandTest):
    def draw(self, *arguments):
        """The drawing's caption, its solid edges with their labels, and its dashed edges."""
        source = self.output("explain", "--dot", "--lang", "en", *arguments)
        drawing = subprocess.run([find_viewer("dot"), "-Tsvg"], input=source.encode(),
                                 stdout=subprocess.PIPE, check=True).stdout
        graph = ElementTree.fromstring(drawing).find("g", SVG)
        solid, dashed = {}, {}
        for edge in graph.findall("g[@class='edge']", SVG):
            tail, head = map(int, edge.findtext("title", namespaces=SVG).split("->"))
            if edge.find("path", SVG).get("stroke-dasharray"):
                dashed[tail] = head
            else:
                solid[tail, head] = edge.findtext("text", namespaces=SVG)
        return graph.findtext("text", namespaces=SVG), solid, dashed

    def test_failure_edges_are_the_borders(self):
        _, solid, dashed = self.draw("abaa")
        self.assertEqual(solid, {(0, 0): "other", (0, 1): "a", (1, 2): "b", (2, 3): "a",
                                 (3, 4): "a"})
        self.assertEqual(dashed, {1: 0, 2: 0, 3: 1, 4: 1})

    def test_strong_edges_may_lead_past_the_start(self):
        _, solid, dashed = self.draw("-a", "kmp-strong", "abaa")
        self.assertEqual(solid[-1, 0], "any")
        self.assertEqual(dashed, {0: -1, 1: 0, 2: -1, 3: 1, 4: 1})

    def test_a_style_chooses_between_the_two(self):
        self.assertEqual(self.draw("--style", "next0", "abaa"), self.draw("abaa"))
        self.assertEqual(self.draw("--style", "nextval0", "abaa"),
                         self.draw("-a", "kmp-strong", "abaa"))

    def test_the_trie_with_its_failure_links(self):
        _, solid, dashed = self.draw("-a", "aho-corasick", "-e", 'a"', "-e", '"a"')
        self.assertEqual(solid, {(0, 0): "other", (0, 1): "a", (1, 2): '"', (0, 3): '"',
                                 (3, 4): "a", (4, 5): '"'})
        self.assertEqual(dashed, {1: 0, 2: 3, 3: 0, 4: 1, 5: 2})

    def test_the_pattern_stays_text(self):
        for pattern in '"];a\\', "&amp;&#65;", "\\N\\G\\l<b>", "上海{text}":
            caption, solid, _ = self.draw(pattern)
            self.assertIn(f'"{pattern}"', caption)
            self.assertEqual([solid[j, j + 1] for j in range(len(pattern))], list(pattern))
