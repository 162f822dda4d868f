int naive(const char *t, int n, const char *p,
          int m, int *found)
{
    int count = 0;
    for (int s = 0; s + m <= n; s++) {
        int i = s, j = 0;
        while (j < m && t[i] == p[j])
            i++, j++;
        if (j < m)
            continue; // @mismatch
        found[count++] = s; // @match
    }
    return count;
}
