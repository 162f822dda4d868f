int naive(const char *t, int n, const char *p,
          int m, int *found)
{
    int count = 0;
    for (int s = 1; s + m <= n + 1; s++) {
        int i = s, j = 1;
        while (j <= m && t[i] == p[j])
            i++, j++;
        if (j <= m)
            continue; // @mismatch
        found[count++] = s; // @match
    }
    return count;
}
