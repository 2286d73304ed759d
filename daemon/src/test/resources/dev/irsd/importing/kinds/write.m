% Run in this folder: octave-cli write.m
real_parts = permute(reshape(1:24, 2, 3, 2, 2), 4:-1:1);
plain = real_parts * (1 - 0.5i);
whole = int16(real_parts);
lab.run.H = plain;
for r = 1:2
  list{r} = reshape(plain(r, :, :, :), 2, 3, 2);
  rx(r).H = list{r};
  for t = 1:2
    grid{r, t} = reshape(plain(r, t, :, :), 3, 2);
    nested{r}{t} = grid{r, t};
    for m = 1:3
      vectors{r, t, m} = grid{r, t}(m, :);
    end
  end
end
ragged = {[1i 2 3], [1i 2]};
mixed = {[1i 2 3], 'abc'};
text = 'abc';
empty = [];
thin = sparse([1 0 3]);
names = {'plain', 'whole', 'lab', 'list', 'rx', 'grid', 'nested', 'vectors', 'ragged', 'mixed', 'text', 'empty', 'thin'};
save('-v7', 'octave.mat', names{:});
save('-hdf5', 'octave.h5', names{:});
save('-v6', 'octave-v6.mat', names{:});
matrix = grid{1, 1};
save('-v4', 'octave-v4.mat', 'matrix', 'text');
