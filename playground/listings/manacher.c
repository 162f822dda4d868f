void manacher(const char *s, int n, int *d)
{
    for (int i = 0, c = 0, r = 0; i < n; i++) {
        int j = 2 * c - i;
        int k = i < r ? r - i : 0;
        if (i < r && d[j] < k) {
            d[i] = d[j]; // @copy
            continue;
        }
        while (k < i && i + k + 1 < n &&
               s[i - k - 1] == s[i + k + 1])
            k++;
        d[i] = k; // @compare
        if (i + k > r)
            c = i, r = i + k;
    }
}
